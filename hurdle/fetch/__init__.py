"""Fill an input folder with downloads from free sources, saved as the vendors send them."""

from hurdle.fetch.downloads import Outcome
from hurdle.fetch.job import Selection, fill_folder
from hurdle.fetch.services import Services

__all__ = ["Outcome", "Selection", "Services", "fill_folder"]
