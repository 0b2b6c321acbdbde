from sat_experiments.generators.factoring import is_prime

from sat_experiments import generate, solve


def named(formula, model, name):
    line = next(comment for comment in formula.comments if comment.startswith(f"{name} ("))
    return sum(
        1 << place for place, word in enumerate(line.split(": ")[1].split()) if int(word) in model
    )


def test_models_are_true_factors_and_primes_have_none():
    for number in range(2, 130):
        formula = generate("factoring", number=number)
        result, prime = solve(formula), all(number % d for d in range(2, number))
        assert (result.status == "UNSAT") == prime == is_prime(number)
        if not prime:
            p, q = (named(formula, result.model, name) for name in "pq")
            assert (p * q, min(p, q) > 1) == (number, True)


def test_a_semiprime_has_two_primes_of_the_size_asked_for():
    for bits in (2, 3, 8, 11):
        formula = generate("factoring", bits=bits, seed=bits)
        p, q = (named(formula, solve(formula).model, name) for name in "pq")
        assert f"number: {p * q}" in formula.comments
        assert all(x.bit_length() == bits and all(x % d for d in range(2, x)) for x in (p, q))
