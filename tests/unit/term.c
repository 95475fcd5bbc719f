#include "support.h"

#include "term/print.h"
#include "term/unification.h"

enum { VARIABLES = 4, ROUNDS = 20000, DEEP = 1000000 };

static const char *const symbols = "a/0 b/0 f/1 g/2 h/3";

// The textbook algorithms, recursive and with no regard for sharing.

static bool naive_match(const Term *pattern, const Term *subject, const Term **images) {
  if (is_variable(pattern)) {
    if (!images[variable_of(pattern)])
      images[variable_of(pattern)] = subject;
    return images[variable_of(pattern)] == subject;
  }
  bool matches = pattern->symbol == subject->symbol;
  for (uint32_t i = 0; matches && i < pattern->arity; i++)
    matches = naive_match(pattern->arguments[i], subject->arguments[i], images);
  return matches;
}

static const Term *naive_replace(Bank *bank, const Term *term, const Term *variable,
                                 const Term *image) {
  if (is_variable(term))
    return term == variable ? image : term;
  const Term *arguments[3] = {0};
  for (uint32_t i = 0; i < term->arity; i++)
    arguments[i] = naive_replace(bank, term->arguments[i], variable, image);
  return term_make(bank, term->symbol, arguments, term->arity);
}

static unsigned occurrences(const Term *variable, const Term *term) {
  unsigned count = term == variable;
  for (uint32_t i = 0; i < term->arity; i++)
    count += occurrences(variable, term->arguments[i]);
  return count;
}

// Robinson's algorithm: the most general common instance, or null.
static const Term *naive_common_instance(Bank *bank, const Term *left, const Term *right) {
  while (left != right) {
    Pair at = {left, right};
    while (!is_variable(at.left) && at.left->symbol == at.right->symbol) {
      uint32_t i = 0;
      while (at.left->arguments[i] == at.right->arguments[i])
        i++;
      at = (Pair){at.left->arguments[i], at.right->arguments[i]};
    }
    if (!is_variable(at.left))
      at = pair_reversed(at);
    if (!is_variable(at.left) || occurrences(at.left, at.right))
      return NULL;
    left = naive_replace(bank, left, at.left, at.right);
    right = naive_replace(bank, right, at.left, at.right);
  }
  return left;
}

static void matching_agrees_with_the_naive_one(Test *test) {
  Bank *const bank = test_bank(symbols);
  Substitution found = {0};
  unsigned matches = 0;
  for (unsigned round = 0; round < ROUNDS; round++) {
    const Term *const pattern = random_term(test, bank, 2, VARIABLES);
    const Term *const subject = random_term(test, bank, 3, VARIABLES);
    const Term *images[VARIABLES] = {0};
    const bool expected = naive_match(pattern, subject, images);
    if (CHECK(term_match(bank, pattern, subject, &found) == expected) && expected)
      CHECK(term_substitute(bank, pattern, &found, term_make) == subject);
    matches += expected && !is_variable(pattern);
  }
  CHECK(matches > 100);
  VECTOR_RELEASE(&found);
  bank_free(bank);
}

static void unification_agrees_with_robinson(Test *test) {
  Bank *const bank = test_bank("a/0 f/1 g/2");
  Substitution unifier = {0};
  unsigned unified = 0;
  for (unsigned round = 0; round < ROUNDS; round++) {
    const Term *const left = random_term(test, bank, 4, VARIABLES);
    const Term *const right = random_term(test, bank, 4, VARIABLES);
    const Term *expected = naive_common_instance(bank, left, right);
    if (!CHECK(term_unify(bank, left, right, &unifier) == (expected != NULL)) || !expected)
      continue;
    const Term *instance = term_substitute(bank, left, &unifier, term_make);
    CHECK(instance == term_substitute(bank, right, &unifier, term_make));
    terms_renumber(bank, &instance, 1, term_make);
    terms_renumber(bank, &expected, 1, term_make);
    CHECK(instance == expected);
    unified += left->arity && right->arity;
  }
  CHECK(unified > 100);
  VECTOR_RELEASE(&unifier);
  bank_free(bank);
}

static void variable_tests_agree_with_counting(Test *test) {
  Bank *const bank = test_bank(symbols);
  for (unsigned round = 0; round < ROUNDS / 10; round++) {
    const Term *const part = random_term(test, bank, random_below(test, 8), VARIABLES);
    const Term *const whole = random_term(test, bank, 4, VARIABLES);
    bool linear = true;
    bool included = true;
    for (uint32_t number = 0; number < VARIABLES; number++) {
      const Term *const variable = term_variable(bank, number);
      linear = linear && occurrences(variable, part) <= 1;
      included = included && (!occurrences(variable, part) || occurrences(variable, whole));
    }
    CHECK(term_is_linear(part) == linear && variables_included(part, whole) == included);
  }
  bank_free(bank);
}

static const Term *tower(Bank *bank, const char *symbol, const Term *term, unsigned height) {
  const Symbol root = names_find(&bank->signature.symbols, symbol, 1);
  for (unsigned i = 0; i < height; i++)
    term =
        term_make(bank, root, (const Term *[]){term, term}, symbol_arity(&bank->signature, root));
  return term;
}

static void deep_terms_need_no_stack(Test *test) {
  Bank *const bank = test_bank(symbols);
  const Term *const open = tower(bank, "f", parse(bank, "x"), DEEP);
  const Term *const closed = tower(bank, "f", parse(bank, "a"), DEEP);
  Substitution substitution = {0};
  CHECK(term_match(bank, open, closed, &substitution));
  CHECK(term_unify(bank, closed, open, &substitution));
  CHECK(term_substitute(bank, open, &substitution, term_make) == closed);
  CHECK(!term_unify(bank, parse(bank, "x"), open, &substitution));
  Text text = {0};
  term_print(bank, open, &text);
  CHECK(text.count == 3 * DEEP + 1);
  VECTOR_RELEASE(&text);
  VECTOR_RELEASE(&substitution);
  bank_free(bank);
}

// These terms have 2^200 positions.
static void shared_terms_are_not_unfolded(Test *test) {
  Bank *const bank = test_bank(symbols);
  const Term *const open = tower(bank, "g", parse(bank, "x"), 200);
  const Term *const closed = tower(bank, "g", parse(bank, "a"), 200);
  Substitution unifier = {0};
  CHECK(open->size == UINT32_MAX && !term_is_linear(open));
  CHECK(term_unify(bank, open, closed, &unifier));
  CHECK(term_substitute(bank, open, &unifier, term_make) == closed);
  VECTOR_RELEASE(&unifier);
  bank_free(bank);
}

static void invented_variables_avoid_every_name(Test *test) {
  Bank *const bank = test_bank("x7/0 x9/0");
  CHECK_TERM(bank, term_variable(bank, 6), "x8");
  CHECK_TERM(bank, term_variable(bank, 7), "x10");
  bank_free(bank);
}

int main(void) {
  const TestCase cases[] = {
      TEST_CASE(matching_agrees_with_the_naive_one), TEST_CASE(unification_agrees_with_robinson),
      TEST_CASE(variable_tests_agree_with_counting), TEST_CASE(deep_terms_need_no_stack),
      TEST_CASE(shared_terms_are_not_unfolded),      TEST_CASE(invented_variables_avoid_every_name),
  };
  return run_tests(cases, ARRAY_LENGTH(cases));
}
