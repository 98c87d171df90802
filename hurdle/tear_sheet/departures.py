"""Where a published date was not built by Hurdle's default settings and seeds."""

import json

from hurdle.defaults import shipped_defaults
from hurdle.tear_sheet.figures import counted
from hurdle.tear_sheet.provenance import setting_text
from hurdle.tear_sheet.quarter import Quarter

NOT_THE_DEFAULTS = "Not built with the default settings"


def departures(quarter: Quarter) -> list[str]:
    """A date is held to the defaults that it recorded. One from before they were recorded is held to today's."""
    recorded = quarter.build.get("defaults")
    defaults = json.loads(recorded) if recorded else shipped_defaults()
    usual = "default" if recorded else "today's default"
    settings = [
        f"{name} is {setting_text(quarter.settings[name])} ({usual} {setting_text(default)})"
        for name, default in defaults["settings"].items()
        if name != "as_of" and quarter.settings.get(name, default) != default
    ]
    seeds = []
    for seed in quarter.rows("build_inputs", "kind = 'seed'"):
        if seed["sha256"] in defaults["seeds"].get(f"{seed['table_name']}.csv", ()):
            continue
        if "/" in seed["file"]:  # Only the user's own files are named with their folder.
            seeds.append(f"{seed['file']} adds or replaces {counted(seed['row_count'] or 0, 'row', 'rows')}")
        elif recorded:
            seeds.append(f"the built-in {seed['file']} was edited")
    return settings + seeds


def departures_warning(quarter: Quarter) -> str | None:
    found = departures(quarter)
    return f"{NOT_THE_DEFAULTS}: {'; '.join(found)}." if found else None
