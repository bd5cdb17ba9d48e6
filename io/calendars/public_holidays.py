"""A country's public holidays and make-up days, as days for the shop's calendar."""

from collections.abc import Iterable
from typing import NamedTuple

from recrew.engine.messages import tr
from recrew.io.calendars.shop_calendar import SpecialDay
from recrew.io.language import current_language


class PublicDay(NamedTuple):
    special: SpecialDay
    name: str


def holiday_countries() -> dict[str, tuple[str, ...]]:
    """By each country's two-letter code, the codes of its states or provinces."""
    from holidays import list_supported_countries  # It is slow to load, and seldom needed.

    found = list_supported_countries(include_aliases=False)
    return {country: tuple(regions) for country, regions in found.items()}


def public_days(country: str, years: Iterable[int], region: str = "") -> list[PublicDay]:
    """Earliest first. A year whose make-up days are not announced yet has only its holidays."""
    from holidays import country_holidays

    wanted = set(years)
    language = "zh_CN" if current_language().startswith("zh") else "en_US"
    if language not in country_holidays(country).supported_languages:
        language = "en_US"
    found = country_holidays(country, subdiv=region or None, years=wanted, language=language)
    days = [PublicDay(SpecialDay(day, False), name) for day, name in found.items()]
    days += [PublicDay(SpecialDay(day, True), tr("Make-up day")) for day in found.weekend_workdays]
    return sorted((x for x in days if x.special.day.year in wanted), key=lambda x: x.special.day)
