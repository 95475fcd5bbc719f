// Families of inputs whose normal forms are a linear job. A small member must have the normal form
// that naive rewriting gives, and ten times the input may take fifteen times the steps.
#include <stdio.h>

#include "rewrite/reducer.h"
#include "small_systems.h"
#include "theory/canonical.h"

// In the templates, # is the constant of one round and @ that of the next. A rule with # is added
// for each round. The term is `whole`, with x for the rounds of `step` around the constant a.
typedef struct {
  const char *rules[6][2];
  const char *step, *whole;
} Family;

#define GROUP                                                                                      \
  {"+(x,0)", "x"}, {                                                                               \
    "+(x,-(x))", "0"                                                                               \
  }
#define LIFTING                                                                                    \
  { "+(x,s(y))", "s(+(x,y))" }

static const Family sums[] = {
    {{GROUP}, "+(#,+(-(#),+(0,+(e(#),x))))", "x"},
    {{{"+(x,x)", "0"}, {"+(x,0)", "x"}, {"f(x)", "x"}}, "+(#,+(@,+(e(#),f(x))))", "x"},
    {{{"+(c(x,y),c(x,z))", "c(x,*(y,z))"}}, "+(c(#,a),+(c(#,b),+(c(#,@),x)))", "x"},
    {{{"+(*(x,e(y)),*(x,e(z)))", "*(x,e(h(y,z)))"}}, "+(*(b,*(#,e(a))),+(*(b,*(#,e(b))),x))", "x"},
    {{{"+(*(x,y),*(x,z))", "e(*(x,*(y,z)))"}}, "+(*(#,d(#)),+(*(#,f(#)),x))", "x"},
    {{{"+(e(x),d(x))", "c(x,c(x,x))"}}, "+(e(#),+(d(#),x))", "x"},
    {{{"+(c(x,y),h(x,e(z)))", "b"}}, "+(c(a,0),+(c(a,0),+(h(a,e(#)),+(h(b,e(#)),x))))", "x"},
    {{{"+(c(x,e(y)),c(x,d(z)))", "b"}, {"f(+(x,c(y,z)))", "f(x)"}, {"f(c(y,z))", "0"}},
     "+(c(a,e(#)),+(c(a,e(f(#))),+(c(a,d(#)),x)))",
     "f(x)"},
    {{{"+(x,*(x,y))", "x"}}, "+(#,+(*(#,e(#)),x))", "x"},
    {{{"+(x,b)", "b"}}, "+(#,x)", "+(b,x)"},
    {{{"+(e(x),c(x,y))", "e(y)"}}, "+(c(#,@),x)", "+(e(k0),x)"},
    {{{"+(b,+(b,e(x)))", "+(b,+(b,d(x)))"}}, "+(e(#),x)", "+(b,+(b,+(b,x)))"},
    {{{"*(x,+(y,z))", "+(*(x,y),*(x,z))"}, {"*(x,0)", "0"}}, "+(#,x)", "*(b,x)"},
    {{{"*(x,+(y,z))", "+(*(x,y),*(x,z))"}}, "*(#,x)", "*(+(a,b),*(+(b,0),x))"},
    {{GROUP, {"f(c(x,y))", "c(y,0)"}, {"c(c(x,y),z)", "c(x,+(y,z))"}},
     "c(c(c(x,#),-(@)),e(#))",
     "x"},
    {{LIFTING, {"+(x,0)", "x"}}, "+(s(#),+(s(s(+(0,e(#)))),x))", "x"},
    {{LIFTING}, "+(#,s(x))", "x"},
    {{LIFTING, {"f(c(x,y))", "+(x,s(f(y)))"}}, "c(#,x)", "f(x)"}};

static const Family peelings[] = {
    {{{"f(+(e(x),y))", "s(f(y))"}}, "+(e(#),x)", "f(x)"},
    {{{"f(+(e(x),y))", "+(s(x),f(y))"}}, "+(e(#),+(d(#),x))", "f(x)"},
    {{{"f(+(e(x),+(d(x),y)))", "s(f(y))"}}, "+(e(#),+(d(#),+(e(s(#)),x)))", "f(x)"},
    {{{"f(+(c(x,x),y))", "s(f(y))"}}, "+(c(#,#),+(c(#,a),x))", "f(x)"},
    {{{"f(+(e(x),+(d(x),y)))", "s(f(y))"}, {"f(+(h(x,a),y))", "s(f(y))"}},
     "+(e(#),+(d(s(#)),+(h(#,a),x)))",
     "f(x)"},
    {{{"f(+(e(x),e(y)))", "0"}, {"f(+(e(x),y))", "s(f(y))"}}, "+(e(#),x)", "f(x)"},
    {{{"f(+(e(x),y))", "*(f(y),c(x,y))"}, {"c(x,+(d(x),y))", "x"}}, "+(e(#),+(d(#),x))", "f(x)"},
    {{{"f(+(e(x),y))", "*(c(x,y),f(y))"}, {"c(x,+(d(x),y))", "x"}}, "+(e(#),+(d(#),x))", "f(x)"},
    {{{"c(+(e(x),y),z)", "c(y,+(d(x),z))"}}, "+(e(#),x)", "c(x,a)"},
    {{{"c(+(e(x),y),+(d(x),z))", "+(x,c(y,z))"}}, "+(e(#),+(d(#),+(e(s(#)),x)))", "c(x,x)"},
    {{{"c(+(x,y),+(x,z))", "+(x,c(y,z))"}}, "+(#,x)", "c(+(b,x),+(0,x))"}};

static const Family many_rules[] = {
    {{{"+(#,e(#))", "d(#)"}}, "+(#,+(e(#),x))", "x"},
    {{{"+(#,e(#))", "d(#)"}}, "c(+(#,e(#)),x)", "x"},
    {{{"+(#,e(#))", "@"}}, "+(e(#),x)", "+(k0,x)"},
    {{{"+(b,#)", "+(b,e(#))"}}, "+(#,x)", "+(b,x)"},
    {{{"+(*(#,x),*(e(#),x))", "x"}}, "+(*(#,b),+(*(e(#),b),x))", "x"},
    {{{"h(#,e(x))", "x"}}, "c(h(e(a),#),x)", "x"},
    {{{"f(#)", "f(@)"}}, "x", "f(k0)"},
    {{{"c(#,x)", "x"}, {"c(e(x),#)", "x"}, {"c(x,d(#))", "a"}}, "*(c(#,b),*(c(b,d(#)),x))", "x"},
    {{{"c(#,a)", "a"}, {"c(#,@)", "b"}}, "*(c(#,@),*(c(#,a),x))", "x"},
    {{{"f(+(#,x))", "c(#,x)"}}, "*(f(+(#,b)),x)", "x"}};

static const Term *instance(Bank *bank, const char *template, uint32_t round) {
  char text[256];
  size_t length = 0;
  for (; *template; template ++)
    if (strchr("#@", *template))
      length +=
          (size_t)snprintf(text + length, sizeof text - length, "k%u", round + (*template == '@'));
    else
      text[length++] = *template;
  text[length] = '\0';
  return parse(bank, text);
}

static const Term *fill(Bank *bank, const Term *context, const Term *term) {
  return term_substitute(bank, context, &(Substitution){&term, 1, 1, true}, term_make);
}

// Returns the binary term.
static const Term *build(System *system, Test *test, const Family *family, uint32_t rounds) {
  *system = system_new(test, "+/AC */AC h/C 0/0 a/0 b/0 -/1 s/1 d/1 e/1 f/1 c/2");
  Bank *const bank = system->bank;
  for (uint32_t round = 0; round <= rounds; round++) {
    char name[16];
    const int length = snprintf(name, sizeof name, "k%u", round);
    signature_add_symbol(&bank->signature, name, (size_t)length, (Declaration){0});
  }
  const Term *term = parse(bank, "a");
  for (uint32_t round = 0; round < rounds; round++) {
    term = fill(bank, instance(bank, family->step, round), term);
    for (const char *const(*rule)[2] = family->rules; **rule; rule++)
      if (!round || strchr(**rule, '#'))
        VECTOR_PUSH(&system->rules,
                    canonical_pair(bank, (Pair){instance(bank, (*rule)[0], round),
                                                instance(bank, (*rule)[1], round)}));
  }
  return fill(bank, parse(bank, family->whole), term);
}

static uint64_t steps_for(Test *test, const Family *family, uint32_t rounds, bool compares) {
  System system;
  const Term *term = build(&system, test, family, rounds);
  Bank *const bank = system.bank;
  bank->budget = (Budget){.step_limit = (uint64_t)2000 * rounds};
  term = canonical_form(bank, term);
  Reducer *const reducer = reducer_new(system.theory, &system.rules, true);
  const Term *const form = reducer_normalize(reducer, term);
  const uint64_t steps = bank->budget.steps;
  CHECK(budget_left(&bank->budget) && form != term);
  bank->budget = (Budget){0};
  if (compares && !CHECK(form == naive_normal_form(&system, term)))
    printf("# %s, %u rounds\n", **family->rules, rounds);
  reducer_free(reducer);
  system_release(&system);
  return steps;
}

static void check_families(Test *test, const Family *families, size_t count) {
  enum { MOST_COMPARED = 40, SMALL = 1000 };
  for (const Family *family = families; family < families + count; family++) {
    for (uint32_t rounds = 1; rounds <= MOST_COMPARED; rounds += 13)
      steps_for(test, family, rounds, true);
    const uint64_t small = steps_for(test, family, SMALL, false);
    const uint64_t large = steps_for(test, family, 10 * SMALL, false);
    if (!CHECK(large <= 15 * small))
      printf("# %s: %llu steps, then %llu\n", **family->rules, (unsigned long long)small,
             (unsigned long long)large);
  }
}

static void rules_on_wide_sums(Test *test) {
  check_families(test, sums, ARRAY_LENGTH(sums));
}

static void rules_that_peel_wide_sums(Test *test) {
  check_families(test, peelings, ARRAY_LENGTH(peelings));
}

static void thousands_of_rules(Test *test) {
  check_families(test, many_rules, ARRAY_LENGTH(many_rules));
}

int main(void) {
  const TestCase cases[] = {TEST_CASE(rules_on_wide_sums), TEST_CASE(rules_that_peel_wide_sums),
                            TEST_CASE(thousands_of_rules)};
  return run_tests(cases, ARRAY_LENGTH(cases));
}
