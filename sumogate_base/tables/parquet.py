"""A Parquet file."""

import contextlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from sumogate_base.errors import InputError
from sumogate_base.tables.table import PIECE_CELLS, Table, Telling


class ParquetTable(Table):
    def __init__(self, path: Path, decimal: str | None) -> None:
        super().__init__(path, "Parquet", decimal)
        with self._file() as file:
            schema = file.schema_arrow
            # Lists and records are no columns of a table.
            self._columns = [at for at, field in enumerate(schema) if not field.type.num_fields]
            self.names = tuple(schema.names[at] for at in self._columns)

    @contextlib.contextmanager
    def _file(self) -> Iterator[Any]:
        try:
            from pyarrow import ArrowException
            from pyarrow.parquet import ParquetFile
        except ModuleNotFoundError:
            raise InputError(
                f"{self.path}: is Parquet, which needs the extra sumogate[parquet]. Run "
                "`pip install pyarrow`, or save the table as CSV."
            ) from None
        try:
            with self.path.open("rb") as raw:
                yield ParquetFile(raw, buffer_size=2**20, pre_buffer=False)
        except MemoryError:
            raise
        except (ArrowException, OSError) as error:
            raise InputError(
                f"{self.path}: is damaged or unfinished Parquet ({str(error)[:80]}). Write it "
                "again."
            ) from None

    def _frames(self, texts: Sequence[int], telling: Telling) -> Iterator[pd.DataFrame]:
        with self._file() as file:
            rows = 0
            for batch in file.iter_batches(max(1, PIECE_CELLS // max(1, len(self.names)))):
                columns = (_series(batch.column(at)) for at in self._columns)
                yield pd.DataFrame(dict(enumerate(columns)))
                rows += batch.num_rows
                telling(rows / file.metadata.num_rows)


def _series(column: Any) -> Any:
    """A column of exact decimals becomes floats. As text, it would depend on the decimal mark."""
    return (column.cast("float64") if "decimal" in str(column.type) else column).to_pandas()
