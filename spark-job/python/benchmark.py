"""Times 100 calls of solve on the smallest case, as an optimiser would make them."""

import time

import cutsweep

CALLS = 100


def main() -> None:
    start = time.perf_counter()
    seconds = []
    for call in range(CALLS):
        before = time.perf_counter()
        table = cutsweep.solve(shape="circle", k=1, shift_x=call / 1000)
        seconds.append(time.perf_counter() - before)
        if list(table["status"]) != ["ok"]:
            raise RuntimeError(table["message"].iloc[0])
    print(f"{CALLS} calls: {time.perf_counter() - start:.2f} s")
    print(f"the first, which starts the JVM: {seconds[0]:.2f} s")
    print(f"the median of the others: {1000 * sorted(seconds[1:])[CALLS // 2]:.1f} ms")


if __name__ == "__main__":
    main()
