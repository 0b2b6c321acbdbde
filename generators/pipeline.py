"""Does a pipelined processor do what its one-step specification says (Burch and Dill, 1994)?

From any state, a step and then a flush must leave the registers as a flush and then the
specification's step would. An instruction waits in a queue, reads its operands with forwarding,
executes, and passes through result latches to the registers. A slow one's result is ready a stage
late, so one that needs it at once stalls.
"""

from dataclasses import dataclass, replace

from sat_experiments import Family, Formula, Options, option
from sat_experiments.families import Circuit, seeded

Word = list[int]


class PipelineOptions(Options):
    stages: int = option(5, "Instructions in flight.", ge=3, le=24)
    address_bits: int = option(3, "There are 2^this registers.", ge=1, le=6)
    bits: int = option(8, "Bits of a register.", ge=2, le=64)
    bug: bool = option(False, "Leave out a forwarding path or the interlock, which makes it SAT.")


class Logic(Circuit):
    """Gates that fold constants, since flushing feeds in nothing else, and that are built once."""

    def __init__(self) -> None:
        super().__init__()
        self.true = -self.zero()
        self._built: dict[tuple[int, int, int], int] = {}

    def choose(self, condition: int, then: int, otherwise: int) -> int:
        true, key = self.true, (condition, then, otherwise)
        if then == otherwise or abs(condition) == abs(true):
            return then if condition == true else otherwise
        if (then, otherwise) in ((true, -true), (-true, true)):
            return condition if then == true else -condition
        if key not in self._built:
            output = self._built[key] = self.wire(False)
            for sign in (1, -1):
                for guard, source in ((-condition, sign * then), (condition, sign * otherwise)):
                    if source != true:
                        self.clauses.append([guard, -sign * output, *[source] * (source != -true)])
        return self._built[key]

    def both(self, x: int, y: int) -> int:
        return self.choose(x, y, -self.true)

    def differ(self, x: int, y: int) -> int:
        return -self.true if x == y else self.choose(x, -y, y)

    def select(self, condition: int, then: Word, otherwise: Word) -> Word:
        return [self.choose(condition, x, y) for x, y in zip(then, otherwise, strict=True)]

    def equal(self, a: Word, b: Word) -> int:
        same = self.true
        for x, y in zip(a, b, strict=True):
            same = self.both(same, -self.differ(x, y))
        return same

    def sum(self, a: Word, b: Word) -> Word:
        digits, carry = [], -self.true
        for x, y in zip(a, b, strict=True):
            digits.append(self.differ(odd := self.differ(x, y), carry))
            carry = self.choose(odd, carry, x)
        return digits


@dataclass(frozen=True)
class Latch:
    """`a` and `b` are register numbers in the queue, then operands; later `a` is the result."""

    valid: int
    slow: int
    adds: int
    target: Word
    a: Word
    b: Word


@dataclass(frozen=True)
class Machine:
    registers: list[Word]
    queue: list[Latch]  # The youngest first, as in `results`.
    execute: Latch
    results: list[Latch]


class Processor:
    """The seed chooses the queue's length, the wiring of the ALU, and any bug."""

    def __init__(self, options: PipelineOptions, seed: int) -> None:
        random = seeded(seed, "pipeline", options.stages, options.address_bits, options.bits)
        self.logic, self.options = Logic(), options
        self.waiting = 1 + int(random.randint(min(2, options.stages - 2)))
        self.wirings = [random.permutation(options.bits).tolist() for _ in range(3)]
        # Either operand's path from any later stage, or else its interlock.
        fault = int(random.randint(2)), int(random.randint(-1, options.stages - self.waiting))
        self.fault = fault if options.bug else None

    def any_latch(self, width: int) -> Latch:
        new = self.logic.input
        valid, slow, adds = new(3)
        return Latch(valid, slow, adds, new(self.options.address_bits), new(width), new(width))

    def any_state(self) -> Machine:
        options = self.options
        return Machine(
            [self.logic.input(options.bits) for _ in range(2**options.address_bits)],
            [self.any_latch(options.address_bits) for _ in range(self.waiting)],
            self.any_latch(options.bits),
            [self.any_latch(options.bits) for _ in range(options.stages - self.waiting - 1)],
        )

    def alu(self, latch: Latch) -> Latch:
        logic, (for_sum, for_mix, _) = self.logic, self.wirings
        total = logic.sum(latch.a, [latch.b[i] for i in for_sum])
        mixed = [logic.differ(x, latch.b[i]) for x, i in zip(latch.a, for_mix, strict=True)]
        return replace(latch, a=logic.select(latch.adds, total, mixed))

    def finish(self, latch: Latch) -> Latch:
        value = self.logic.select(latch.slow, [-latch.a[i] for i in self.wirings[2]], latch.a)
        return replace(latch, slow=-self.logic.true, a=value)

    def read(self, registers: list[Word], address: Word) -> Word:
        for bit in address:
            pairs = zip(registers[1::2], registers[::2], strict=True)
            registers = [self.logic.select(bit, odd, even) for odd, even in pairs]
        return registers[0]

    def writes(self, latch: Latch, address: Word) -> int:
        return self.logic.both(latch.valid, self.logic.equal(latch.target, address))

    def write(self, registers: list[Word], latch: Latch) -> list[Word]:
        true, places = self.logic.true, range(self.options.address_bits)
        addresses = ([true if n >> i & 1 else -true for i in places] for n in range(len(registers)))
        return [
            self.logic.select(self.writes(latch, address), latch.a, old)
            for address, old in zip(addresses, registers, strict=True)
        ]

    def step(self, state: Machine, fetched: Latch) -> tuple[Machine, int]:
        """The next state, and whether it stalled, and so did not take the instruction."""
        logic, head = self.logic, state.queue[-1]
        ahead = [self.alu(state.execute), self.finish(state.results[0]), *state.results[1:]]
        operands, waits = [], -logic.true
        for operand, address in enumerate((head.a, head.b)):
            value = self.read(state.registers, address)
            for stage in reversed(range(len(ahead))):
                if (operand, stage) != self.fault:
                    value = logic.select(self.writes(ahead[stage], address), ahead[stage].a, value)
            operands.append(value)
            if (operand, -1) != self.fault:
                waits = logic.choose(self.writes(ahead[0], address), ahead[0].slow, waits)
        stall = logic.both(head.valid, waits)
        moved = zip(state.queue, [fetched, *state.queue], strict=False)
        queue = [self.either(stall, held, next_one) for held, next_one in moved]
        issued = replace(head, valid=logic.both(head.valid, -stall), a=operands[0], b=operands[1])
        return Machine(self.write(state.registers, ahead[-1]), queue, issued, ahead[:-1]), stall

    def either(self, condition: int, then: Latch, otherwise: Latch) -> Latch:
        flags = ([own.valid, own.slow, own.adds] for own in (then, otherwise))
        valid, slow, adds = self.logic.select(condition, *flags)
        words = ((own.target, own.a, own.b) for own in (then, otherwise))
        chosen = (self.logic.select(condition, *pair) for pair in zip(*words, strict=True))
        return Latch(valid, slow, adds, *chosen)

    def flushed(self, state: Machine) -> list[Word]:
        false = -self.logic.true
        bubble = Latch(false, false, false, *[[false] * self.options.address_bits] * 3)
        for _ in range(self.options.stages + self.waiting):  # Each that waits may stall once.
            state, _ = self.step(state, bubble)
        return state.registers

    def specified(self, registers: list[Word], instruction: Latch) -> list[Word]:
        a, b = (self.read(registers, address) for address in (instruction.a, instruction.b))
        return self.write(registers, self.finish(self.alu(replace(instruction, a=a, b=b))))


def build(options: PipelineOptions, seed: int) -> Formula:
    processor = Processor(options, seed)
    logic, state = processor.logic, processor.any_state()
    instruction = processor.any_latch(options.address_bits)
    stepped, stalled = processor.step(state, instruction)
    taken = replace(instruction, valid=logic.both(instruction.valid, -stalled))
    outcomes = processor.flushed(stepped), processor.specified(processor.flushed(state), taken)
    logic.clauses.append([-logic.equal(*pair) for pair in zip(*outcomes, strict=True)])
    return logic.formula()


def answer(options: PipelineOptions) -> str:
    return "SAT" if options.bug else "UNSAT"


PIPELINE = Family(
    "pipeline", "A pipelined processor against its specification.", PipelineOptions, build, answer
)
