#include "rewrite/ac_overlap.h"

#include "support.h"
#include "theory/ac_matching.h"
#include "theory/multiset.h"

enum { VARIABLES = 2, MOST_RULES = 12, LARGEST_RULE = 14, SYSTEMS = 1200 };

// A rewrite system with the simplest possible rewriting modulo AC.
typedef struct {
  Test *test;
  Bank *bank;
  Matcher *matcher;
  PairVector rules;
  size_t visited;
  Pair apart; // the normal forms of a pair that does not join
} System;

static System system_new(Test *test, const char *symbols) {
  Bank *const bank = test_bank(symbols);
  return (System){.test = test, .bank = bank, .matcher = matcher_new(bank)};
}

static void system_release(System *system) {
  VECTOR_RELEASE(&system->rules);
  matcher_free(system->matcher);
  bank_free(system->bank);
}

// Appends up to `limit` reducts.
static void list_reducts(System *system, const Term *term, Pair rule, size_t limit,
                         TermVector *reducts) {
  Bank *const bank = system->bank;
  Walk walk;
  for (walk_start(&walk, term); walk.term && reducts->count < limit; walk_next(&walk)) {
    matcher_start(system->matcher, rule.left, walk.term, true);
    while (reducts->count < limit && matcher_next(system->matcher)) {
      const Term *const parts[] = {
          term_substitute(bank, rule.right, matcher_substitution(system->matcher), canonical_make),
          matcher_remainder(system->matcher)};
      const Term *const reduct =
          parts[1] ? canonical_make(bank, rule.left->symbol, parts, 2) : parts[0];
      VECTOR_PUSH(reducts, walk_replace(bank, &walk, reduct, canonical_make));
    }
  }
  walk_release(&walk);
}

static const Term *first_reduct(System *system, const Term *term) {
  const Term *reduct[1] = {NULL};
  TermVector reducts = VECTOR_IN(reduct);
  VECTOR_EACH (i, &system->rules)
    list_reducts(system, term, system->rules.items[i], 1, &reducts);
  return *reduct;
}

static bool reducible(void *system, const Term *term) {
  return first_reduct(system, term);
}

static const Term *normal_form(System *system, const Term *term) {
  for (const Term *reduct = term; reduct; reduct = first_reduct(system, term))
    term = reduct;
  return term;
}

static bool joins(void *context, const Overlap *overlap) {
  System *const system = context;
  system->visited++;
  system->apart.left = normal_form(system, overlap->pair.left);
  system->apart.right = normal_form(system, overlap->pair.right);
  return system->apart.left == system->apart.right;
}

static bool all_pairs_join(System *system, bool with_criteria) {
  const OverlapVisitor visitor = {with_criteria ? reducible : NULL, joins, system};
  system->apart = (Pair){0};
  system->visited = 0;
  VECTOR_EACH (i, &system->rules)
    VECTOR_EACH (j, &system->rules)
      if (system->apart.left == system->apart.right)
        ac_overlaps(system->bank, system->rules.items[i], system->rules.items[j], i <= j, &visitor);
  return system->apart.left == system->apart.right;
}

// Terms are ordered by a weight, under which most of them differ.
static bool add_if_decreasing(System *system, Pair rule) {
  int64_t balance[1 + 64] = {0};
  if (pair_size(rule) > LARGEST_RULE || is_variable(rule.left))
    return false;
  for (int sign = -1; sign <= 1; sign += 2) {
    Walk walk;
    for (walk_start(&walk, sign > 0 ? rule.left : rule.right); walk.term; walk_next(&walk)) {
      const int64_t copies = term_laws(system->bank, walk.term) ? walk.term->arity - 1 : 1;
      balance[0] += sign * copies * (100 + (is_variable(walk.term) ? 0 : 1 << walk.term->symbol));
      if (is_variable(walk.term))
        balance[1 + variable_of(walk.term)] += sign;
    }
    walk_release(&walk);
  }
  for (size_t i = 0; i < ARRAY_LENGTH(balance); i++)
    if (balance[i] < (i == 0))
      return false;
  VECTOR_PUSH(&system->rules, rule);
  return true;
}

static bool orient(System *system, Pair equation) {
  equation = pair_renumber(system->bank, equation, canonical_make);
  return add_if_decreasing(system, equation) || add_if_decreasing(system, pair_reversed(equation));
}

static const Term *random_sum(System *system, uint32_t most_summands, uint32_t variables) {
  Test *const test = system->test;
  const Term *summands[8];
  const uint32_t count = 1 + random_below(test, most_summands);
  for (uint32_t i = 0; i < count; i++)
    summands[i] = canonical_form(
        system->bank, random_term(test, system->bank, random_below(test, 5) / 2, variables));
  return canonical_make(system->bank, 0, summands, count);
}

static System random_system(Test *test, int round) {
  static const char *const signatures[] = {"+/AC a/0 b/0 f/1", "+/AC a/0 b/0 d/0",
                                           "+/AC a/0 f/1 */AC", "+/AC a/0 b/0 c/C g/2"};
  System system = system_new(test, signatures[round % 4]);
  const uint32_t variables = round % 8 == 1 ? 0 : VARIABLES;
  for (uint32_t count = 1 + random_below(test, 3); system.rules.count < count;) {
    const Term *const left = random_sum(&system, 4, variables);
    orient(&system, (Pair){left, random_sum(&system, 2, variables)});
  }
  return system;
}

static bool has_one_normal_form(System *system, const Term *term) {
  TermVector reducts = {0};
  VECTOR_EACH (i, &system->rules)
    list_reducts(system, term, system->rules.items[i], 50, &reducts);
  bool unique = true;
  VECTOR_EACH (i, &reducts)
    unique = unique && normal_form(system, reducts.items[i]) == normal_form(system, term);
  VECTOR_RELEASE(&reducts);
  return unique;
}

// Completes random systems with the criteria. A pair skipped wrongly would end that too early.
static void criteria_keep_the_verdict(Test *test) {
  size_t confluent = 0;
  for (int round = 0; round < SYSTEMS; round++) {
    System system = random_system(test, round);
    system.bank->budget = (Budget){.step_limit = 200000};
    bool complete = false;
    do
      complete = all_pairs_join(&system, true);
    while (!complete && system.rules.count < MOST_RULES && budget_left(&system.bank->budget) &&
           orient(&system, system.apart));
    const bool verdict = all_pairs_join(&system, false);
    if (budget_left(&system.bank->budget)) {
      CHECK(verdict == complete);
      confluent += complete && system.visited;
      system.bank->budget = (Budget){0};
      for (int i = 0; i < 5 && complete; i++)
        CHECK(has_one_normal_form(&system, random_sum(&system, 7, 1)));
    }
    system_release(&system);
  }
  CHECK(confluent > SYSTEMS / 5);
}

static bool rewrites_to(System *system, const Term *source, Pair rule, const Term *reduct) {
  TermVector reducts = {0};
  list_reducts(system, source, rule, SIZE_MAX, &reducts);
  bool found = false;
  VECTOR_EACH (i, &reducts)
    found = found || reducts.items[i] == reduct;
  VECTOR_RELEASE(&reducts);
  return found;
}

// The first rule is the inner one and the last the outer.
static bool check_peak(void *context, const Overlap *overlap) {
  System *const system = context;
  Test *const test = system->test;
  if (overlap->source->size < 25) {
    CHECK(rewrites_to(system, overlap->source, system->rules.items[0], overlap->pair.left));
    CHECK(rewrites_to(system, overlap->source, VECTOR_LAST(&system->rules), overlap->pair.right));
  }
  return ++system->visited < 20;
}

static void overlaps_are_peaks(Test *test) {
  for (int round = 0; round < 600; round++) {
    System system = random_system(test, round);
    ac_overlaps(system.bank, system.rules.items[0], VECTOR_LAST(&system.rules), true,
                &(OverlapVisitor){round % 3 ? reducible : NULL, check_peak, &system});
    CHECK(system.visited <= 20);
    system_release(&system);
  }
}

static void add_rule(System *system, const char *left, const char *right) {
  VECTOR_PUSH(&system->rules, canonical_pair(system->bank, parse_pair(system->bank, left, right)));
}

static void finds_the_pairs_of_extensions(Test *test) {
  System system = system_new(test, "+/AC a/0 b/0 d/0");
  add_rule(&system, "+(a,b)", "a");
  add_rule(&system, "+(a,d)", "b");
  CHECK(!all_pairs_join(&system, true) && system.visited == 1);
  CHECK_TERM(system.bank, system.apart.right, "+(b,b)");
  system_release(&system);
}

static void accepts_boolean_rings(Test *test) {
  static const char *const rules[][2] = {{"+(x,0)", "x"}, {"+(x,x)", "0"},
                                         {"*(x,1)", "x"}, {"*(x,x)", "x"},
                                         {"*(x,0)", "0"}, {"*(x,+(y,z))", "+(*(x,y),*(x,z))"}};
  System system = system_new(test, "+/AC */AC 0/0 1/0");
  for (size_t i = 0; i < ARRAY_LENGTH(rules); i++)
    add_rule(&system, rules[i][0], rules[i][1]);
  CHECK(all_pairs_join(&system, false));
  const size_t all = system.visited;
  CHECK(all_pairs_join(&system, true) && 2 * system.visited < all);
  system_release(&system);
}

static bool count(void *system, const Overlap *overlap) {
  (void)overlap;
  return ++((System *)system)->visited;
}

static void wide_rules_have_few_overlaps(Test *test) {
  enum { WIDE = 60 };
  System system = system_new(test, "+/AC a/0 b/0 f/1");
  const Term *summands[2 * WIDE];
  const Term *const a = parse(system.bank, "a");
  for (size_t i = 0; i < WIDE; i++) {
    summands[i] = term_make(system.bank, 3, i ? &summands[i - 1] : &a, 1);
    summands[WIDE + i] = a;
  }
  const Pair wide = {canonical_make(system.bank, 0, summands, 2 * WIDE), a};
  add_rule(&system, "+(x,+(x,y))", "y");
  const OverlapVisitor visitor = {reducible, count, &system};
  ac_overlaps(system.bank, wide, wide, true, &visitor);
  CHECK(system.visited == 0);
  system.bank->budget = (Budget){.step_limit = 20000000};
  ac_overlaps(system.bank, system.rules.items[0], wide, true, &visitor);
  CHECK(system.visited > 0 && budget_left(&system.bank->budget));
  system_release(&system);
}

int main(void) {
  const TestCase cases[] = {TEST_CASE(criteria_keep_the_verdict), TEST_CASE(overlaps_are_peaks),
                            TEST_CASE(finds_the_pairs_of_extensions),
                            TEST_CASE(accepts_boolean_rings),
                            TEST_CASE(wide_rules_have_few_overlaps)};
  return run_tests(cases, ARRAY_LENGTH(cases));
}
