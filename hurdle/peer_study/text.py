"""A study in a terminal."""

from typing import TYPE_CHECKING

from hurdle.peer_study import tables, wording
from hurdle.tear_sheet.quarter import SIMULATED
from hurdle.tear_sheet.tables import Table, as_text, flagged
from hurdle.terminal import paragraph

if TYPE_CHECKING:
    from hurdle.peer_study.study import Study

CANDIDATES_SHOWN = 10
NAME_WIDTH = 30


def render(study: "Study") -> str:
    opening = [*[SIMULATED] * study.is_simulated, wording.title(study), wording.headline(study)]
    findings = tables.findings(study)
    blocks = [
        "\n".join([*map(paragraph, opening), *flagged(study.warnings)]),
        "\n".join(map(paragraph, wording.method(study))),
        as_text(*map(_narrowed, [*tables.of_the_result(study), tables.candidates(study, CANDIDATES_SHOWN)])),
        *["No other company of these industries is of the peers' size."] * study.candidates.empty,
        "\n".join(["Data findings", *map(paragraph, findings or ["None."])]),
    ]
    return "\n\n".join(blocks)


def _narrowed(table: Table) -> Table:
    for row in table.rows if "Name" in table.header else ():
        if len(name := str(row[1])) > NAME_WIDTH:
            row[1] = name[: NAME_WIDTH - 3] + "..."
    return table
