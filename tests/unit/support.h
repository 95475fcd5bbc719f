// What the C tests share: a harness that speaks TAP, terms from text, and seeded random terms.
#ifndef SCARP_TESTS_SUPPORT_H
#define SCARP_TESTS_SUPPORT_H

#include "term/term.h"

typedef struct {
  unsigned checks, failures;
  uint64_t seed;
} Test;

typedef struct {
  const char *name;
  void (*run)(Test *test);
} TestCase;

#define TEST_CASE(function)                                                                        \
  { #function, function }

// The exit status of the test program. A case that checks nothing fails.
int run_tests(const TestCase *cases, size_t count);

// Both expect a `Test *test` in scope, and give the outcome.
#define CHECK(condition) check(test, (condition), #condition, __FILE__, __LINE__)
#define CHECK_TERM(bank, term, text) check_term(test, (bank), (term), (text), __FILE__, __LINE__)

bool check(Test *test, bool passed, const char *condition, const char *file, int line);
bool check_term(Test *test, Bank *bank, const Term *term, const char *expected, const char *file,
                int line);

// A bank for symbols such as "a/0 f/1 +/AC c/C ./A", with the variables x, y, z, u, v and w.
Bank *test_bank(const char *symbols);
// Reads "+(x,f(a))".
const Term *parse(Bank *bank, const char *text);
Pair parse_pair(Bank *bank, const char *left, const char *right);

// Every case starts from the same seed.
uint32_t random_below(Test *test, uint32_t bound);
// A binary term over the whole signature, which needs a constant, and the first `variables`.
const Term *random_term(Test *test, Bank *bank, uint32_t depth, uint32_t variables);

#endif
