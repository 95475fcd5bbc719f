#include "rewrite/critical_pairs.h"

#include "rewrite/ac_overlap.h"
#include "rewrite/normal_form.h"
#include "term/unification.h"

typedef struct {
  RuleSet *set;
  const PairVisitor *visitor;
  Id inner, outer; // NO_ID for an axiom
  bool stopped;
} Search;

static bool goes_on(const Search *search) {
  return !search->stopped && budget_left(&search->set->rewriter.bank->budget);
}

static bool report(void *context, const Overlap *overlap) {
  Search *const search = context;
  const CriticalPair pair =
      search->outer == NO_ID
          ? (CriticalPair){overlap->source, pair_reversed(overlap->pair), NO_ID, search->inner}
          : (CriticalPair){overlap->source, overlap->pair, search->inner, search->outer};
  if (goes_on(search))
    search->stopped = !search->visitor->visit(search->visitor->context, &pair);
  return goes_on(search);
}

static bool reducible(void *context, const Term *term) {
  return is_reducible(((Search *)context)->set, term);
}

static bool has_reducible_argument(RuleSet *set, const Term *term) {
  for (uint32_t i = 0; i < term->arity; i++)
    if (is_reducible(set, term->arguments[i]))
      return true;
  return false;
}

// `at` walks the left side of `outer`, and `inner` has been renamed apart.
static void overlap_at(Search *search, Pair inner, Pair outer, const Walk *at,
                       Substitution *unifier) {
  Bank *const bank = search->set->rewriter.bank;
  if (!term_unify(bank, inner.left, at->term, unifier))
    return;
  if (search->visitor->only_prime &&
      has_reducible_argument(search->set, term_substitute(bank, at->term, unifier, term_make)))
    return;
  Overlap overlap = {.source = term_substitute(bank, outer.left, unifier, term_make)};
  overlap.pair.left =
      term_substitute(bank, walk_replace(bank, at, inner.right, term_make), unifier, term_make);
  overlap.pair.right = term_substitute(bank, outer.right, unifier, term_make);
  report(search, &overlap);
}

static void syntactic_overlaps(Search *search, Pair inner, Pair outer, bool with_root) {
  Bank *const bank = search->set->rewriter.bank;
  inner = pair_shift(bank, inner, pair_variable_limit(outer), term_make);
  const Term *storage[64];
  Substitution unifier = VECTOR_IN(storage);
  Walk at;
  for (walk_start(&at, outer.left); at.term && goes_on(search); walk_next(&at)) {
    budget_spend(&bank->budget, 1);
    const bool may_unify = at.term->symbol == inner.left->symbol || is_variable(inner.left);
    if (may_unify && !is_variable(at.term) && (with_root || at.path.count))
      overlap_at(search, inner, outer, &at, &unifier);
  }
  walk_release(&at);
  VECTOR_RELEASE(&unifier);
}

static void overlap_rules(Search *search, Id inner, Id outer, bool with_root) {
  search->inner = inner;
  search->outer = outer;
  const Pair inner_sides = rule_set_find(search->set, inner)->sides;
  const Pair outer_sides = rule_set_find(search->set, outer)->sides;
  if (search->set->rewriter.relation == PLAIN) {
    // Without AC, a rule meets itself at the root only trivially.
    syntactic_overlaps(search, inner_sides, outer_sides, with_root && inner != outer);
    return;
  }
  const OverlapVisitor visitor = {search->visitor->only_prime ? reducible : NULL, report, search};
  ac_overlaps(search->set->rewriter.bank, inner_sides, outer_sides, with_root, &visitor);
}

bool visit_peaks(RuleSet *set, Id rule, const PairVisitor *visitor) {
  assert(set->rewriter.relation != MATCHING_MODULO);
  Search search = {.set = set, .visitor = visitor};
  const Term *const left = rule_set_find(set, rule)->sides.left;
  IndexVector others = {0};
  rule_set_hosts(set, left, &others);
  for (size_t i = 0; i < others.count && goes_on(&search); i++)
    if (others.items[i] == rule || visitor->is_partner(visitor->context, rule, others.items[i]))
      overlap_rules(&search, rule, others.items[i], true);
  rule_set_guests(set, left, &others);
  for (size_t i = 0; i < others.count && goes_on(&search); i++)
    if (others.items[i] != rule && visitor->is_partner(visitor->context, rule, others.items[i]))
      overlap_rules(&search, others.items[i], rule, false);
  VECTOR_RELEASE(&others);
  return goes_on(&search);
}

static void overlap_with_axiom(Search *search, const Rule *rule, Pair axiom) {
  search->inner = rule->id;
  search->outer = NO_ID;
  syntactic_overlaps(search, rule->sides, axiom, true);
  search->inner = NO_ID;
  search->outer = rule->id;
  syntactic_overlaps(search, axiom, rule->sides, false);
}

bool visit_cliffs(RuleSet *set, const Theory *theory, Id rule, const PairVisitor *visitor) {
  Search search = {.set = set, .visitor = visitor};
  if (set->rewriter.relation != PLAIN)
    return goes_on(&search);
  for (size_t i = 0; i < theory->axioms.count && goes_on(&search); i++) {
    const Pair axiom = theory->axioms.items[i];
    overlap_with_axiom(&search, rule_set_find(set, rule), axiom);
    if (!are_variants(&set->rewriter, axiom, pair_reversed(axiom)))
      overlap_with_axiom(&search, rule_set_find(set, rule), pair_reversed(axiom));
  }
  return goes_on(&search);
}

static bool is_older(void *context, Id rule, Id other) {
  (void)context;
  return other < rule;
}

bool visit_critical_pairs(RuleSet *set, const Theory *theory, const PairVisitor *visitor) {
  PairVisitor with_older = *visitor;
  with_older.is_partner = is_older;
  VECTOR_EACH (i, &set->rules) {
    const Id rule = set->rules.items[i]->id;
    if (!visit_peaks(set, rule, &with_older) || !visit_cliffs(set, theory, rule, visitor))
      return false;
  }
  return true;
}
