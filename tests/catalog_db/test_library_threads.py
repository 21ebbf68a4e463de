"""Threads share one library."""

import threading

from shaftmate.catalog_db.queries import Library


def test_a_thread_that_waits_for_the_library_blocks_no_other(warm_home):
    catalogs, found = Library(warm_home, {}, []), []
    waiting = threading.Thread(target=lambda: catalogs.series, daemon=True)

    def derive():
        waiting.start()
        waiting.join(0.2)  # it is now inside the property, waiting for the lock that `keep` holds
        found.append("AL" in catalogs.series)

    deriving = threading.Thread(target=catalogs.keep, args=("derived", derive), daemon=True)
    deriving.start()
    deriving.join(20)
    assert found == [True]
