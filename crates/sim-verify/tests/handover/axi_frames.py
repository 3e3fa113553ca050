"""Sends byte frames through an `--interface axi` core with cocotbext-axi's source and sink.

Run it in the folder of a core called `dut`, with a test's name and a module's role as arguments.
"""

import binascii
import itertools
import random
import sys
import zlib
from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, RisingEdge
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner
from cocotbext.axi import (  # type: ignore[import-untyped]
    AxiStreamBus,
    AxiStreamSink,
    AxiStreamSource,
)

# The example of ISO 18004, annex I, as the tests of zxing/zxing give it.
QR_MESSAGE = bytes.fromhex("10200c566180ec11ec11ec11ec11ec11")
QR_CODEWORD = QR_MESSAGE + bytes.fromhex("a524d4c1ed36c7872c55")

# Every length of the last beat, from Ethernet's shortest frame on, and its longest.
ETHERNET_FRAMES = [random.Random(n).randbytes(n) for n in [*range(60, 77), 1514]]

test = cocotb.test(timeout_time=1, timeout_unit="ms")


def with_fcs(frame: bytes) -> bytes:
    return frame + zlib.crc32(frame).to_bytes(4, "little")


def damaged(word: bytes, places: range) -> bytes:
    return bytes(byte ^ (0x10 * (at in places)) for at, byte in enumerate(word))


async def send(dut: Any, frames: list[bytes]) -> None:
    """Resets the module, and queues the frames at a source that pauses now and then."""
    dut.aresetn.value = 0
    Clock(dut.aclk, 10, unit="ns").start(start_high=False)
    await ClockCycles(dut.aclk, 2)
    source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), dut.aclk)
    source.set_pause_generator(itertools.cycle([False, False, True]))
    await ClockCycles(dut.aclk, 2)
    dut.aresetn.value = 1
    for frame in frames:
        await source.send(frame)


async def exchange(dut: Any, frames: list[bytes]) -> list[tuple[bytes, int]]:
    """What comes out for each frame, with the tuser of its last beat."""
    await send(dut, frames)
    sink = AxiStreamSink(AxiStreamBus.from_prefix(dut, "m_axis"), dut.aclk)
    sink.set_pause_generator(itertools.cycle([False, True, False, False, True]))
    answers = []
    for _ in frames:
        frame = await sink.recv()
        user = frame.tuser[-1] if isinstance(frame.tuser, list) else frame.tuser
        answers.append((bytes(frame.tdata), user or 0))
    return answers


def is_decoder(dut: Any) -> bool:
    return hasattr(dut, "m_axis_tuser")


@test
async def qr_code(dut: Any) -> None:
    """For `--code qr-rs`."""
    if not is_decoder(dut):
        assert await exchange(dut, 3 * [QR_MESSAGE]) == 3 * [(QR_CODEWORD, 0)]
        return
    words = [damaged(QR_CODEWORD, range(0, 3 * errors, 3)) for errors in range(7)]
    *corrected, (_, user) = await exchange(dut, words)
    assert corrected == [(QR_CODEWORD, errors << 1) for errors in range(6)]
    assert user == 1


@test
async def top_bit_first(dut: Any) -> None:
    """For `--poly 0x11021 --length 88`, whose check bits are those of XMODEM."""
    messages = [random.Random(seed).randbytes(9) for seed in range(11)]
    words = [m + binascii.crc_hqx(m, 0).to_bytes(2, "big") for m in messages]
    if is_decoder(dut):
        received = [damaged(word, range(at, at + 1)) for at, word in enumerate(words)]
        assert await exchange(dut, received) == [(word, 1 << 1) for word in words]
    else:
        assert await exchange(dut, messages) == [(word, 0) for word in words]


@test
async def ethernet(dut: Any) -> None:
    """For `--crc crc32 --keep --output message`."""
    sealed = [with_fcs(frame) for frame in ETHERNET_FRAMES]
    if is_decoder(dut):
        bad = [damaged(frame, range(len(frame) - 1, len(frame))) for frame in sealed]
        wanted = [(frame, failed) for failed in (0, 1) for frame in ETHERNET_FRAMES]
        assert await exchange(dut, sealed + bad) == wanted
    elif hasattr(dut, "m_axis_tdata"):
        assert await exchange(dut, ETHERNET_FRAMES) == [(frame, 0) for frame in sealed]
    else:
        await send(dut, ETHERNET_FRAMES)
        for frame in ETHERNET_FRAMES:
            await RisingEdge(dut.aclk)
            while not dut.crc_valid.value:
                await RisingEdge(dut.aclk)
            assert int(dut.crc.value) == zlib.crc32(frame)


def main(name: str, role: str) -> int:
    top = f"dut_{role}"
    runner = get_runner("icarus")
    runner.build(sources=sorted(Path.cwd().glob("*.v")), hdl_toplevel=top, always=True)
    module = Path(__file__).stem
    results = runner.test(test_module=module, hdl_toplevel=top, testcase=name)
    _, failures = get_results(results)
    return failures


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
