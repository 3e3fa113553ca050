"""Sends frames through a QR Code RS(26,16) core with cocotbext-axi's source and sink.

Run it in the folder of a core called `dut`, with `encoder` or `decoder` as its argument.
"""

import itertools
import sys
from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from cocotbext.axi import (  # type: ignore[import-untyped]
    AxiStreamBus,
    AxiStreamSink,
    AxiStreamSource,
)

# The example of ISO 18004, annex I, as the tests of zxing/zxing give it.
MESSAGE = bytes.fromhex("10200c566180ec11ec11ec11ec11ec11")
CODEWORD = MESSAGE + bytes.fromhex("a524d4c1ed36c7872c55")


def damaged(errors: int) -> bytes:
    word = bytearray(CODEWORD)
    for index in range(errors):
        word[5 * index + errors] ^= 0x5A + index
    return bytes(word)


@cocotb.test(timeout_time=100, timeout_unit="us")
async def frames_come_out_as_codewords(dut: Any) -> None:
    dut.rst.value = 1
    Clock(dut.clk, 10, unit="ns").start(start_high=False)
    await ClockCycles(dut.clk, 2)
    source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), dut.clk)
    sink = AxiStreamSink(AxiStreamBus.from_prefix(dut, "m_axis"), dut.clk)
    source.set_pause_generator(itertools.cycle([False, False, True]))
    sink.set_pause_generator(itertools.cycle([False, True, False, False, True]))
    dut.rst.value = 0

    is_decoder = hasattr(dut, "m_failed")
    frames = [damaged(errors) if is_decoder else MESSAGE for errors in range(6)]
    for frame in frames:
        await source.send(frame)
    for _ in frames:
        assert bytes((await sink.recv()).tdata) == CODEWORD


def main(role: str) -> int:
    top = f"dut_{role}"
    runner = get_runner("icarus")
    sources = sorted(Path.cwd().glob("*.v"))
    runner.build(
        sources=sources, hdl_toplevel=top, timescale=("1ns", "1ps"), always=True
    )
    results = runner.test(test_module=Path(__file__).stem, hdl_toplevel=top)
    _, failures = get_results(results)
    return failures


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
