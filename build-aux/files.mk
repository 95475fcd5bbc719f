# The files that Makefile.am builds and tests.

libengine_la_SOURCES = \
  src/base/arena.c src/base/arena.h \
  src/base/budget.c src/base/budget.h \
  src/base/error.c src/base/error.h \
  src/base/memory.c src/base/memory.h \
  src/base/table.c src/base/table.h \
  src/base/text.c src/base/text.h \
  src/base/vector.c src/base/vector.h \
  src/term/index.c src/term/index.h \
  src/term/print.c src/term/print.h \
  src/term/signature.c src/term/signature.h \
  src/term/substitution.c src/term/substitution.h \
  src/term/term.c src/term/term.h \
  src/term/traversal.c src/term/traversal.h \
  src/term/unification.c src/term/unification.h \
  src/theory/ac_matching.c src/theory/ac_matching.h \
  src/theory/ac_unification.c src/theory/ac_unification.h \
  src/theory/bindings.c src/theory/bindings.h \
  src/theory/canonical.c src/theory/canonical.h \
  src/theory/match_state.c src/theory/match_state.h \
  src/theory/match_subsets.c src/theory/match_subsets.h \
  src/theory/minimal_unifiers.c src/theory/minimal_unifiers.h \
  src/theory/multiset.h \
  src/theory/partner_index.c src/theory/partner_index.h \
  src/theory/sum_equation.c src/theory/sum_equation.h \
  src/theory/theory.c src/theory/theory.h \
  src/rewrite/ac_overlap.c src/rewrite/ac_overlap.h \
  src/rewrite/acceptance.c src/rewrite/acceptance.h \
  src/rewrite/automaton.c src/rewrite/automaton.h \
  src/rewrite/bag.c src/rewrite/bag.h \
  src/rewrite/critical_pairs.c src/rewrite/critical_pairs.h \
  src/rewrite/flat_term.h \
  src/rewrite/heap.c src/rewrite/heap.h \
  src/rewrite/instructions.c src/rewrite/instructions.h \
  src/rewrite/join.c src/rewrite/join.h \
  src/rewrite/join_agenda.c \
  src/rewrite/join_search.c src/rewrite/join_search.h \
  src/rewrite/machine.h \
  src/rewrite/machine_bags.c \
  src/rewrite/machine_modulo.c \
  src/rewrite/machine_shapes.c \
  src/rewrite/normal_form.c src/rewrite/normal_form.h \
  src/rewrite/path_index.c src/rewrite/path_index.h \
  src/rewrite/program.c src/rewrite/program.h \
  src/rewrite/reducer.c src/rewrite/reducer.h \
  src/rewrite/relation.h \
  src/rewrite/rings.h \
  src/rewrite/rule_set.c src/rewrite/rule_set.h \
  src/rewrite/search_state.h \
  src/rewrite/step.c src/rewrite/step.h \
  src/rewrite/sum_rules.c src/rewrite/sum_rules.h \
  src/rewrite/workspace.c src/rewrite/workspace.h \
  src/order/descent.c src/order/descent.h \
  src/order/interpretation.c src/order/interpretation.h \
  src/order/kbo.c src/order/kbo.h \
  src/order/order.c src/order/order.h \
  src/order/polynomial.c src/order/polynomial.h \
  src/order/print.c \
  src/order/rpo.c src/order/rpo.h \
  src/order/status.c src/order/status.h \
  src/order/validate.c \
  src/termination/algebra.c src/termination/algebra.h \
  src/termination/algebra_encoding.c \
  src/termination/choice.c \
  src/termination/dependency_pairs.c src/termination/dependency_pairs.h \
  src/termination/effort.c src/termination/effort.h \
  src/termination/encoding.h \
  src/termination/filter.c src/termination/filter.h \
  src/termination/graph.c src/termination/graph.h \
  src/termination/guess.c src/termination/guess.h \
  src/termination/kbo_encoding.c \
  src/termination/loop.c src/termination/loop.h \
  src/termination/number.c src/termination/number.h \
  src/termination/order_search.c src/termination/order_search.h \
  src/termination/proof.c src/termination/proof.h \
  src/termination/proof_search.c src/termination/proof_search.h \
  src/termination/prover.c src/termination/prover.h \
  src/termination/reduction_pair.c src/termination/reduction_pair.h \
  src/termination/removal_search.c src/termination/removal_search.h \
  src/termination/rpo_encoding.c \
  src/termination/solver.c src/termination/solver.h \
  src/termination/symbolic.c src/termination/symbolic.h \
  src/termination/syntactic.c src/termination/syntactic.h \
  src/termination/template.c src/termination/template.h \
  src/completion/bulk.c src/completion/bulk.h \
  src/completion/bulk_orient.c \
  src/completion/bulk_reduce.c \
  src/completion/canonicity.c src/completion/canonicity.h \
  src/completion/church_rosser.c src/completion/church_rosser.h \
  src/completion/inference.c src/completion/inference.h \
  src/completion/orientation.c src/completion/orientation.h \
  src/completion/queue.c src/completion/queue.h \
  src/completion/run.c src/completion/run.h \
  src/completion/transition.c src/completion/transition.h \
  src/syntax/reader.c src/syntax/reader.h \
  src/syntax/scanner.c src/syntax/scanner.h \
  src/syntax/wst.c src/syntax/wst.h

libguile_scarp_la_SOURCES = \
  src/guile/call.c src/guile/call.h \
  src/guile/confluence.c \
  src/guile/convert.c src/guile/convert.h \
  src/guile/inference.c \
  src/guile/order.c src/guile/order.h \
  src/guile/process.c \
  src/guile/rewrite.c src/guile/rewrite.h \
  src/guile/run.c src/guile/run.h \
  src/guile/spend.c \
  src/guile/stack.c \
  src/guile/syntax.c \
  src/guile/term.c \
  src/guile/termination.c src/guile/termination.h \
  src/guile/unification.c \
  src/guile/watchdog.c

modules = \
  scheme/scarp.scm \
  scheme/scarp/abstract.scm \
  scheme/scarp/budget.scm \
  scheme/scarp/combinator.scm \
  scheme/scarp/compare.scm \
  scheme/scarp/completion.scm \
  scheme/scarp/confluence.scm \
  scheme/scarp/control.scm \
  scheme/scarp/divergence.scm \
  scheme/scarp/error.scm \
  scheme/scarp/external.scm \
  scheme/scarp/fairness.scm \
  scheme/scarp/inference.scm \
  scheme/scarp/log.scm \
  scheme/scarp/order.scm \
  scheme/scarp/problem.scm \
  scheme/scarp/report.scm \
  scheme/scarp/rewrite.scm \
  scheme/scarp/run.scm \
  scheme/scarp/simulation.scm \
  scheme/scarp/stepping.scm \
  scheme/scarp/syntax.scm \
  scheme/scarp/term.scm \
  scheme/scarp/termination.scm \
  scheme/scarp/transition.scm \
  scheme/scarp/unification.scm \
  scheme/scarp/cli/choices.scm \
  scheme/scarp/cli/completion.scm \
  scheme/scarp/cli/confluence.scm \
  scheme/scarp/cli/conversion.scm \
  scheme/scarp/cli/derivation.scm \
  scheme/scarp/cli/grammar.scm \
  scheme/scarp/cli/help.scm \
  scheme/scarp/cli/input.scm \
  scheme/scarp/cli/limits.scm \
  scheme/scarp/cli/main.scm \
  scheme/scarp/cli/normalization.scm \
  scheme/scarp/cli/proof.scm \
  scheme/scarp/cli/replay.scm \
  scheme/scarp/cli/reply.scm \
  scheme/scarp/cli/request.scm \
  scheme/scarp/cli/running.scm \
  scheme/scarp/cli/state.scm \
  scheme/scarp/cli/system.scm \
  scheme/scarp/cli/termination.scm \
  scheme/scarp/cli/watching.scm \
  scheme/scarp/internal/confluence.scm \
  scheme/scarp/internal/data.scm \
  scheme/scarp/internal/define.scm \
  scheme/scarp/internal/engine.scm \
  scheme/scarp/internal/file.scm \
  scheme/scarp/internal/final-check.scm \
  scheme/scarp/internal/goal.scm \
  scheme/scarp/internal/kernel.scm \
  scheme/scarp/internal/log-file.scm \
  scheme/scarp/internal/log.scm \
  scheme/scarp/internal/order-notation.scm \
  scheme/scarp/internal/order-tester.scm \
  scheme/scarp/internal/order.scm \
  scheme/scarp/internal/polynomial.scm \
  scheme/scarp/internal/race.scm \
  scheme/scarp/internal/raise.scm \
  scheme/scarp/internal/replay.scm \
  scheme/scarp/internal/result.scm \
  scheme/scarp/internal/run.scm \
  scheme/scarp/internal/sexp.scm \
  scheme/scarp/internal/spend.scm \
  scheme/scarp/internal/step.scm \
  scheme/scarp/internal/system.scm \
  scheme/scarp/internal/tool.scm \
  scheme/scarp/internal/verdict.scm \
  scheme/scarp/report/history.scm \
  scheme/scarp/report/plot.scm \
  scheme/scarp/strategy/auto.scm \
  scheme/scarp/strategy/deferred-cliffs.scm \
  scheme/scarp/strategy/direct.scm \
  scheme/scarp/strategy/eager.scm \
  scheme/scarp/strategy/elementary.scm \
  scheme/scarp/strategy/general.scm \
  scheme/scarp/strategy/huet.scm \
  scheme/scarp/strategy/lazy.scm \
  scheme/scarp/strategy/maximal.scm \
  scheme/scarp/strategy/multi.scm \
  scheme/scarp/strategy/restarts.scm \
  scheme/scarp/syntax/ari.scm \
  scheme/scarp/syntax/builder.scm \
  scheme/scarp/syntax/cursor.scm \
  scheme/scarp/syntax/detect.scm \
  scheme/scarp/syntax/maude.scm \
  scheme/scarp/syntax/names.scm \
  scheme/scarp/syntax/natt.scm \
  scheme/scarp/syntax/output.scm \
  scheme/scarp/syntax/source.scm \
  scheme/scarp/syntax/tptp.scm \
  scheme/scarp/syntax/wst.scm \
  scheme/scarp/syntax/xml.scm \
  scheme/scarp/syntax/xtc.scm

check_PROGRAMS = \
  tests/unit/ac_matching \
  tests/unit/ac_overlap \
  tests/unit/ac_unification \
  tests/unit/base \
  tests/unit/circuits \
  tests/unit/encodings \
  tests/unit/equivalence \
  tests/unit/index \
  tests/unit/joins \
  tests/unit/normal_form_growth \
  tests/unit/order \
  tests/unit/polynomial \
  tests/unit/reducer \
  tests/unit/rewrite \
  tests/unit/term \
  tests/unit/termination \
  tests/unit/termination_proofs \
  tests/unit/termination_random \
  tests/unit/wst

scheme_tests = \
  tests/scheme/abstract.scm \
  tests/scheme/command.scm \
  tests/scheme/confluence.scm \
  tests/scheme/documentation.scm \
  tests/scheme/examples.scm \
  tests/scheme/external.scm \
  tests/scheme/general.scm \
  tests/scheme/kernel.scm \
  tests/scheme/log.scm \
  tests/scheme/normal-forms.scm \
  tests/scheme/order.scm \
  tests/scheme/paper.scm \
  tests/scheme/problem.scm \
  tests/scheme/report.scm \
  tests/scheme/robustness.scm \
  tests/scheme/scaling.scm \
  tests/scheme/strategies.scm \
  tests/scheme/syntax.scm \
  tests/scheme/termination.scm \
  tests/scheme/unification.scm
