"""A saved study in the place of the warehouse, for `hurdle value`: its peers are the subject's industry."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path

from hurdle.build.tables import CATALOGUE
from hurdle.errors import HurdleError
from hurdle.peer_study.doubts import doubts_about_the_beta
from hurdle.peer_study.request import read_request
from hurdle.peer_study.rules import METHOD
from hurdle.peer_study.run import refuse_impossible, running
from hurdle.value.book import Book
from hurdle.value.subject import Subject

# As sql/peers/company_industries.sql names it.
INDUSTRY = "study:peers"


@contextmanager
def study_as_book(
    subject: Subject, folder: Path, warehouse: Path | None, as_of: date | None
) -> Iterator[tuple[Subject, Book, list[str]]]:
    """The subject, the study's figures, and the doubts about its beta. The study's file is relative to `folder`."""
    with running(read_request(folder / Path(str(subject.study)).expanduser()), warehouse) as run:
        if as_of not in (None, run.market.request.as_of):
            raise HurdleError(f"the study is at {run.market.request.as_of}, not {as_of}. Change its as_of instead.")
        refuse_impossible(run)
        marts = [name for name, file in run.templates.files.items() if file.parent.name == "marts"]
        run.make(*marts, "broader_industries", "study_cost_of_capital")
        run.connection.execute(CATALOGUE.read_text(encoding="utf-8"))
        run.connection.execute("insert into meta.tables select unnest(?), null", [marts])
        run.connection.execute("update builds set currency = (select currency from study_cost_of_capital)")
        [rules] = run.rows("from study_rules")
        book = Book(None, None)
        book.connection = run.connection
        as_industry = {"study": None, "industry": INDUSTRY, "method": f"{METHOD}/{rules['variant']}"}
        yield subject.model_copy(update=as_industry), book, doubts_about_the_beta(run)
