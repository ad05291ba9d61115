"""Workers on this machine. They need no `fork` and no `__main__` guard, and never outlive their parent."""

import contextlib
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from multiprocessing import resource_tracker
from typing import Any

import loky

from .pool import Pool

_ONE_THREAD_EACH = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_SECONDS_TO_TIDY_UP = 2


@contextlib.contextmanager
def local_pool(workers: int) -> Iterator[Pool]:
    lifeline, held_end = multiprocessing.Pipe(duplex=False)
    with lifeline, held_end:
        executor = loky.ProcessPoolExecutor(
            workers, initializer=_prepare_worker, initargs=(lifeline,), env=_ONE_THREAD_EACH
        )
        earlier_threads = set(threading.enumerate())
        try:
            yield _Processes(executor, workers)
        except BaseException:
            executor.shutdown(kill_workers=True)
            raise
        else:
            executor.shutdown()
        finally:
            # Loky's last thread frees its semaphores. If Python exits first, they are reported as leaked.
            for thread in set(threading.enumerate()) - earlier_threads:
                if thread.name == "QueueFeederThread":
                    thread.join(_SECONDS_TO_TIDY_UP)


class _Processes(Pool):
    def _submit(self, task: Callable[[], Any]) -> Any:
        with _ctrl_c_postponed(), _ctrl_c_blocked():  # Workers start in here.
            return super()._submit(task)

    def _drop(self, futures: Iterable[Any]) -> None:
        """Leaves them be: loky stumbles over a cancelled task when it kills its workers."""


@contextlib.contextmanager
def _ctrl_c_postponed() -> Iterator[None]:
    """Loky cannot shut down if it was interrupted while it started."""
    if threading.current_thread() is not threading.main_thread() or not callable(
        signal.getsignal(signal.SIGINT)
    ):
        yield
        return
    heard: list[int] = []
    handler = signal.signal(signal.SIGINT, lambda number, _: heard.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if heard:
            signal.raise_signal(signal.SIGINT)


@contextlib.contextmanager
def _ctrl_c_blocked() -> Iterator[None]:
    """New processes inherit this, which shields them until they can ignore the signal themselves."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    resource_tracker.ensure_running()  # Starting it would lift the block.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _prepare_worker(lifeline: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, args=(lifeline,), daemon=True).start()


def _end_with_parent(lifeline: Any) -> None:
    """Nothing is ever sent. The pipe closes when the parent ends, however it does."""
    with contextlib.suppress(EOFError, OSError):
        lifeline.recv_bytes()
    os._exit(1)
