"""The appendix as one printable page."""

from pathlib import Path
from typing import TYPE_CHECKING

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from hurdle.build.provenance import hurdle_version
from hurdle.peer_study import charts, tables, wording
from hurdle.peer_study.files import MARK
from hurdle.peer_study.verdicts import TESTS
from hurdle.peer_study.wording import rows_of
from hurdle.tear_sheet.quarter import NOT_THE_PUBLISHERS, SIMULATED, Row
from hurdle.tear_sheet.reasons import in_words
from hurdle.tear_sheet.tables import Missing

if TYPE_CHECKING:
    from hurdle.peer_study.study import Study

CANDIDATES_SHOWN = 25


def page(study: "Study") -> str:
    folder = FileSystemLoader(Path(__file__).with_name("templates"))
    jinja = Environment(loader=folder, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    jinja.tests["missing"] = lambda cell: isinstance(cell, Missing)
    return jinja.get_template("appendix.html").render(
        study=study,
        mark=MARK.decode(),
        simulated=SIMULATED * study.is_simulated,
        title=wording.title(study),
        headline=wording.headline(study),
        method=wording.method(study),
        tables=[*tables.of_the_result(study), tables.candidates(study, CANDIDATES_SHOWN)],
        peers=[_peer(study, peer) for peer in rows_of(study.peers)],
        findings=tables.findings(study),
        files=rows_of(study.files),
        frame=charts,
        footer=f"Made by Hurdle {hurdle_version()}. {NOT_THE_PUBLISHERS}",
    )


def _peer(study: "Study", peer: Row) -> Row:
    own = {
        name: frame[frame["company_id"] == peer["company_id"]]
        for name in ("windows", "returns", "rolling_betas", "diagnostics")
        for frame in [getattr(study, name)]
    }
    drawn = [
        charts.scatter(
            own["returns"][own["returns"]["lookback"] == window["lookback"]], window["alpha"], window["beta_ols"]
        )
        for window in rows_of(own["windows"][:1])
    ]
    if len(own["rolling_betas"]):
        drawn.append(charts.history(own["rolling_betas"], study.rolling_betas, peer["beta_levered"]))
    verdicts = [
        (words, words in (row["doubts"] or ""))
        for row in rows_of(own["diagnostics"][:1])
        for words in [row[test] for test in TESTS if row[test]] or [row["doubts"]]
    ]
    return peer | {"charts": drawn, "verdicts": verdicts, "why": peer["reason"] and in_words(peer["reason"])}
