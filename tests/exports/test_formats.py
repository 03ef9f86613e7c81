from fxalmanac.exports.formats import write_csv


def test_a_whole_number_is_written_as_a_number_and_not_as_text_or_a_truth():
    rows = [(1, True), (-12_000, False), (0, None)]
    assert write_csv(["lots", "firm"], rows) == "lots,firm\n1,true\n-12000,false\n0,\n"
