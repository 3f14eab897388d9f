"""A whole class checks its work at the same moment, round after round, against `frustum serve`.

Run it with ./dev bench serve. Each student sends a zip of one of the submissions, in turn.
"""

import argparse
import statistics
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from served import ASSIGNMENT, HOUSE, STUDENTS, Server, files_in, zipped


def resident_mib(pid: int) -> float:
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.split("VmRSS:")[1].split()[0]) / 1024


def timed_post(server: Server, target: str, files: dict[str, bytes]) -> tuple[int, float]:
    start = time.perf_counter()
    return server.post(target, files).status, time.perf_counter() - start


def run_round(server: Server, uploads: list[dict[str, bytes]]) -> str:
    together = threading.Barrier(len(uploads))

    def check(files: dict[str, bytes]) -> tuple[int, float]:
        together.wait()
        # The route of the page, whose reply has the report with all its pictures.
        return timed_post(server, "/check", files)

    with ThreadPoolExecutor(len(uploads)) as pool:
        statuses, seconds = zip(*pool.map(check, uploads))
    errors = Counter(status for status in statuses if status != 200)
    return (f"{dict(errors) or 0} | {statistics.median(seconds):.1f} | {max(seconds):.1f} | "
            f"{resident_mib(server.process.pid):.0f} | "
            f"{resident_mib(server.children('frustumd')[0]):.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=100)
    parser.add_argument("--rounds", type=int, default=10)
    parser.add_argument("--assignment", type=Path, default=ASSIGNMENT)
    parser.add_argument("--submissions", type=Path, default=STUDENTS, help="a folder for each")
    flags = parser.parse_args()
    works = [{"work.zip": zipped(files_in(folder))}
             for folder in sorted(flags.submissions.iterdir()) if folder.is_dir()]
    uploads = [works[i % len(works)] for i in range(flags.students)]
    with Server("--assignment", flags.assignment) as server:
        for name, target, each in [("one check", "/check", works * 3),
                                   ("one render", "/v1/render?size=400x300", [HOUSE] * 21)]:
            seconds = statistics.median(timed_post(server, target, files)[1] for files in each)
            print(f"{name} alone: {1000 * seconds:.0f} ms")
        print("round | errors | median wait, s | longest, s | frustum serve, MiB | frustumd, MiB")
        for number in range(1, flags.rounds + 1):
            print(f"{number} | {run_round(server, uploads)}", flush=True)


if __name__ == "__main__":
    main()
