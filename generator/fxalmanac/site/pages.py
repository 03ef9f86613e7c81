"""The site's Markdown pages and their navigation: which template gets which values."""

from collections.abc import Iterator, Sequence
from html import escape
from typing import Any

from fxalmanac.edition import Edition, ProductEdition
from fxalmanac.feeds.calendars import WrittenFeed
from fxalmanac.feeds.changes import Change
from fxalmanac.site.changes_page import causes_by_day, in_reading_order
from fxalmanac.site.compare import compare_page
from fxalmanac.site.expiry_day import expiry_day_page
from fxalmanac.site.finder_data import finder_example
from fxalmanac.site.grouping import product_groups
from fxalmanac.site.holidays import holidays_page
from fxalmanac.site.home import home_page
from fxalmanac.site.method import method_page
from fxalmanac.site.month_page import month_pages, months_with_a_page
from fxalmanac.site.paging import split_into_pages
from fxalmanac.site.strikes_page import strikes_page
from fxalmanac.site.subscribe import feed_offers
from fxalmanac.site.templating import environment
from fxalmanac.site.terms_page import terms_page
from fxalmanac.site.year_page import year_page

# These keep a page well under 300 kB.
CHANGES_A_PAGE = 200
HOLIDAY_YEARS_A_PAGE = 6

Page = tuple[str, bytes]


class Pages:
    def __init__(
        self,
        edition: Edition,
        feeds: Sequence[WrittenFeed],
        changes: Sequence[Change],
        site_url: str | None,
    ) -> None:
        self._edition = edition
        self._changes = changes
        self._site_url = site_url
        self._offers = feed_offers(feeds, site_url)

    def __iter__(self) -> Iterator[Page]:
        edition = self._edition
        months = months_with_a_page(edition)
        yield self._page("index.md", "home", page=home_page(edition, self._changes), months=months)
        for month in month_pages(edition):
            yield self._page(f"months/{month.month}.md", "month", page=month, months=months)
        yield self._page("find.md", "find", example=finder_example(edition))
        yield self._page("subscribe.md", "subscribe", offers=self._offers, site_url=self._site_url)
        yield self._page("expiry-day.md", "expiry_day", page=expiry_day_page(edition))
        yield self._page("compare.md", "compare", page=compare_page(edition))
        yield self._page("data.md", "data", month=months[0])
        yield self._page("method.md", "method", page=method_page(edition))
        in_order = in_reading_order(self._changes)
        for changes in split_into_pages("changes", in_order, CHANGES_A_PAGE):
            days = causes_by_day(edition, changes.items)
            yield self._page(changes.path, "changes", part=changes, days=days)
        for years in split_into_pages("holidays", edition.years, HOLIDAY_YEARS_A_PAGE):
            page = holidays_page(edition, years.items)
            yield self._page(years.path, "holidays", part=years, page=page)
        for entry in edition.entries:
            yield from self._product_pages(entry)

    def navigation(self) -> list[dict[str, Any]]:
        first_group, *other_groups = (
            {escape(name): [self._product_navigation(entry) for entry in entries]}
            for name, entries in product_groups(self._edition).items()
        )
        # Only the first group is spread out, so that the whole fits a laptop's screen.
        navigation: list[dict[str, Any]] = [
            {"Home": "index.md"},
            {"Find a contract": "find.md"},
            {"Month by month": f"months/{months_with_a_page(self._edition)[0]}.md"},
            {"Subscribe": "subscribe.md"},
            {"Expiry day": "expiry-day.md"},
            first_group,
        ]
        if other_groups:
            navigation.append({"More products": other_groups})
        reference = ("Compare", "Holidays", "Changes", "Data", "Method", "Glossary")
        navigation.append({"Reference": [{title: f"{title.lower()}.md"} for title in reference]})
        return navigation

    def _product_navigation(self, entry: ProductEdition) -> dict[str, Any]:
        folder = f"products/{entry.spec.slug}"
        years = [{str(year): f"{folder}/{year}.md"} for year in self._edition.years]
        pages = [f"{folder}/index.md", {"Strikes": f"{folder}/strikes.md"}, *years]
        return {escape(f"{entry.spec.id} · {entry.spec.name}"): pages}

    def _page(self, path: str, template: str, /, **context: object) -> Page:
        jinja_template = environment().get_template(f"{template}.md.j2")
        return path, jinja_template.render(context, edition=self._edition).encode()

    def _product_pages(self, entry: ProductEdition) -> Iterator[Page]:
        edition = self._edition
        folder = f"products/{entry.spec.slug}"
        product = {"entry": entry, "spec": entry.spec, "terms": entry.terms}
        yield self._page(
            f"{folder}/index.md",
            "product",
            page=terms_page(edition, entry),
            offers=self._offers[entry.spec.id],
            **product,
        )
        yield self._page(
            f"{folder}/strikes.md",
            "strikes",
            page=strikes_page(edition, entry),
            **product,
        )
        for year in edition.years:
            page = year_page(edition, entry, year)
            yield self._page(f"{folder}/{year}.md", "year", page=page, **product)
