"""The yardstick for `expiries`: sixty holiday-adjusted monthly dates from QuantLib."""

from QuantLib import Date, Preceding, UnitedStates, Wednesday

calendar = UnitedStates(UnitedStates.NYSE)
for year in range(2027, 2032):
    for month in range(1, 13):
        third_wednesday = Date.nthWeekday(3, Wednesday, month, year)
        print(calendar.adjust(third_wednesday - 12, Preceding).ISO())
