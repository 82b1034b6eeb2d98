"""The commands `improve` and `loop`."""

import argparse
from typing import Any

from .. import arguments
from ..errors import BenchmarkError
from ..instances import catalogue
from ..instances.cache import store_available
from ..instances.sources import folder_of_graphs
from ..paths import ROOT
from .experiment import real_trial, run_experiment
from .loop import run_loop
from .timing import Plan


def add_commands(commands: Any) -> None:
    improve = commands.add_parser("improve", help="decide whether a commit is worth keeping")
    improve.add_argument("hypothesis", help="what the change does and why it should be faster")
    improve.add_argument("--candidate", default="HEAD", help="default: HEAD")
    improve.add_argument("--reference", help="default: the candidate's parent")
    improve.set_defaults(action=_improve)

    loop = commands.add_parser("loop", help="repeat the cycle on proposed changes")
    loop.add_argument("propose", help="a shell command that edits files and prints a hypothesis")
    loop.add_argument("--experiments", type=arguments.count, default=10, help="default: 10")
    loop.add_argument("--start", default="HEAD", help="the commit to start from")
    loop.add_argument("--propose-cap", type=arguments.positive, default=3600, metavar="SECONDS")
    loop.set_defaults(action=_loop)

    for parser in (improve, loop):
        sets = f"comma-separated, from: {', '.join(catalogue.SETS)} (default: quick)"
        parser.add_argument("--set", help=sets)
        algorithms = ("exact", "parcut", "noi", "inexact")
        parser.add_argument("--algorithm", choices=algorithms, default="exact")
        parser.add_argument("--threads", type=arguments.count, default=1)
        budget = "seconds of timing for an experiment (default: 30)"
        parser.add_argument("--budget", type=arguments.positive, default=30, help=budget)
        arguments.add_common(parser)


def _plan(options: argparse.Namespace) -> Plan:
    instances = folder_of_graphs(options.folder) if options.folder else []
    if options.set or not instances:
        instances += catalogue.named(*(options.set or "quick").split(","))
    stored = list(store_available(catalogue.matching(instances, options.only)))
    if not stored:
        raise BenchmarkError("none of the instances is available")
    caps = (options.time_cap, options.memory_cap * 1e9)
    return Plan(stored, options.algorithm, options.threads, options.budget, *caps)


def _improve(options: argparse.Namespace) -> int:
    trial = real_trial(_plan(options), own_tests_suffice=True)
    outcome = run_experiment(ROOT, options.hypothesis, options.candidate, options.reference, trial)
    return 0 if outcome.decision == "keep" else 1


def _loop(options: argparse.Namespace) -> int:
    # Nobody reads a proposal before it is judged, so it cannot bring its own tests instead.
    trial = real_trial(_plan(options), own_tests_suffice=False)
    branch = run_loop(
        ROOT, options.propose, options.experiments, options.start, trial, options.propose_cap
    )
    print(f"the commits that were kept are on the branch {branch}")
    return 0
