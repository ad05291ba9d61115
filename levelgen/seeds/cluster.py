"""Workers on a Dask cluster. Dask itself gives the tasks of a lost worker to another."""

import contextlib
import logging
import math
import pkgutil
import socket
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import CancelledError
from typing import Any, TypeVar

from ..errors import LevelgenError, MissingExtraError
from .pool import Pool

T = TypeVar("T")

_SECONDS_TO_KNOCK = 4
_SECONDS_BETWEEN_COUNTS = 2
_REMEDY = "install the same version on every machine of the cluster"


@contextlib.contextmanager
def connect(address: object) -> Iterator[Any]:
    """A client of the scheduler at `address`."""
    try:
        from distributed import Client
    except ImportError:
        raise MissingExtraError.of("a search on a cluster", "cluster") from None
    if not (isinstance(address, str) and address.strip()):
        raise LevelgenError(f"a scheduler's address is like tcp://HOST:8786; got {address!r:.60}")
    try:
        _knock(address)
        client = Client(address, set_as_default=False)
    except OSError:
        raise LevelgenError(
            f"no Dask scheduler answers at {address}; start one with: dask scheduler"
        ) from None
    except (ValueError, TypeError, RuntimeError) as error:
        raise LevelgenError(f"cannot use the scheduler address {address!r}: {error}") from None
    with _unlogged("distributed.client"), contextlib.closing(client):
        yield client


def _knock(address: str) -> None:
    """Fails fast where nothing listens. A short timeout for Dask itself would also drop a busy scheduler."""
    from distributed.comm import parse_address, parse_host_port

    scheme, place = parse_address(address)
    if scheme in ("tcp", "tls"):
        socket.create_connection(parse_host_port(place), _SECONDS_TO_KNOCK).close()


@contextlib.contextmanager
def _unlogged(name: str) -> Iterator[None]:
    """Dask logs a page of tracebacks for a lost scheduler, which the search reports in a line."""
    logger = logging.getLogger(name)
    before, logger.disabled = logger.disabled, True
    try:
        yield
    finally:
        logger.disabled = before


class Cluster(Pool):
    def __init__(self, client: Any, on_note: Callable[[str], object]) -> None:
        super().__init__(client, 1)
        self._client, self._on_note = client, on_note
        self._counted = -math.inf
        self._checked: set[str] = set()

    def workers(self) -> int:
        """Counted again now and then, since workers come and go."""
        if time.monotonic() - self._counted > _SECONDS_BETWEEN_COUNTS:
            present = self._client.nthreads()
            self._require_levelgen(present.keys() - self._checked)
            threads = sum(present.values())
            if self._workers and not threads:
                self._on_note("the cluster has no workers; waiting for one")
            self._workers, self._counted = threads, time.monotonic()
        return max(self._workers, 1)

    def _require_levelgen(self, workers: set[str]) -> None:
        """A worker without it would die of its first task, and say why only in its own log."""
        if workers:
            self._checked |= workers
            probe = (pkgutil.resolve_name, "levelgen:__version__")
            for worker, answer in self._client.run(*probe, workers=list(workers), on_error="return").items():
                if isinstance(answer, ImportError):
                    raise LevelgenError(f"the worker at {worker} cannot import levelgen; {_REMEDY}")

    def in_order(self, tasks: Iterable[Callable[[], T]]) -> Generator[T, None, None]:
        from distributed import KilledWorker

        try:
            yield from super().in_order(tasks)
        except KilledWorker:
            raise LevelgenError("the cluster's workers keep dying; see their logs") from None
        except (CancelledError, OSError):
            raise LevelgenError("the connection to the cluster was lost; run the search again") from None
        except RuntimeError as error:
            if "deserializ" not in str(error):
                raise
            raise LevelgenError(f"the scheduler cannot read levelgen's tasks; {_REMEDY}") from None

    def _submit(self, task: Callable[[], Any]) -> Any:
        return self._client.submit(task, pure=False)

    def _drop(self, futures: Iterable[Any]) -> None:
        for future in futures:
            future.release()
