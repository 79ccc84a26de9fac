"""The results object: what every command returns."""

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING

from .contents import Contents

if TYPE_CHECKING:
    import pandas


class Results(Contents):
    """The keys of `results.json` as attributes, and the forms in which they can be had."""

    def to_json(self) -> str:
        absent = {name for name, value in self if value is None}
        return self.model_dump_json(indent=1, exclude=absent) + "\n"

    def tables(self) -> Mapping[str, "pandas.DataFrame"]:
        """The tables that are saved as CSV, by name, as pandas frames in kN, m, t and s."""
        import pandas

        from .tables.saved import data_tables

        return {
            name: pandas.DataFrame({_identifier(it.title): it.values for it in table.columns})
            for name, table in data_tables(self.model_copy(update={"units": "si"})).items()
        }


def _identifier(title: str) -> str:
    spelled = title.lower().replace("η", "eta").replace("β", "beta").replace("α", "alpha")
    return re.sub(r"\W+", "_", spelled).strip("_")
