import pytest

import fxalmanac
from tests.support import CROSSES, MAJORS, PRODUCTS, answer, product_file


def products_of(*names):
    return {row["product"] for row in answer("futures", *names, "--to", "2027-03")}


@pytest.mark.parametrize(
    ("names", "products"),
    [(["majors"], MAJORS), (["Crosses", "ZAR"], [*CROSSES, "ZAR"]), (["all", "EUR"], PRODUCTS)],
)
def test_a_set_stands_for_its_products_in_any_list(names, products):
    assert products_of(*names) == set(products)


def test_a_users_product_keeps_its_name_against_a_built_in_set(tmp_path):
    product_file(tmp_path, id='"MAJORS"', currency='"SEK"')
    assert products_of("majors", "--products", tmp_path) == {"MAJORS"}


def test_a_question_about_one_product_does_not_take_a_set():
    with pytest.raises(fxalmanac.AlmanacError, match="is a set of products"):
        fxalmanac.premium("majors", "0.01")
