"""The part of a long factor table that bears on the question in hand."""

from ..sizing.factor_tables import FactorRow, FactorTable

_MOST_BANDS = 8


def bands_to_show(
    table: FactorTable, chosen: FactorRow | None, question: str | None
) -> list[FactorRow]:
    """All of a short table. Of a long one, the rows that answers to `question` would pick."""
    if len(table.rows) <= _MOST_BANDS or chosen not in table.rows:
        return list(table.rows[:_MOST_BANDS])

    def others(row: FactorRow) -> object:
        return [each for each in (*row.words, *row.ranges) if each[0] != question], row.machines

    assert chosen
    return [row for row in table.rows if others(row) == others(chosen)]
