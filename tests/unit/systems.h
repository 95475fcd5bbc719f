// Rewrite systems from text, for the tests of the termination prover.
#ifndef SCARP_TESTS_SYSTEMS_H
#define SCARP_TESTS_SYSTEMS_H

#include "support.h"
#include "theory/theory.h"

typedef struct {
  Theory *theory;
  PairVector rules;
} System;

// Reads rules such as "f(x)=>x +(x,a)=>x" over symbols as for `test_bank`.
static inline System system_of(const char *symbols, const char *rules) {
  System system = {theory_new(test_bank(symbols)), {0}};
  while (*rules) {
    const size_t length = strcspn(rules, " ");
    char *const left = copy_string(rules, length);
    char *const arrow = strstr(left, "=>");
    *arrow = '\0';
    VECTOR_PUSH(&system.rules, parse_pair(system.theory->bank, left, arrow + 2));
    free(left);
    rules += length + (rules[length] == ' ');
  }
  return system;
}

static inline void system_release(System *system) {
  theory_free(system->theory);
  VECTOR_RELEASE(&system->rules);
}

#define GROUP_SYMBOLS "e/0 i/1 m/2"
#define GROUP_RULES                                                                                \
  "m(e,x)=>x m(i(x),x)=>e m(m(x,y),z)=>m(x,m(y,z)) m(i(x),m(x,y))=>y m(x,e)=>x i(e)=>e "           \
  "i(i(x))=>x m(x,i(x))=>e m(x,m(i(x),y))=>y i(m(x,y))=>m(i(y),i(x))"

#define RING_SYMBOLS "0/0 1/0 -/1 +/AC */AC"
#define RING_RULES                                                                                 \
  "+(x,0)=>x +(x,-(x))=>0 -(0)=>0 -(-(x))=>x -(+(x,y))=>+(-(x),-(y)) *(x,1)=>x *(x,0)=>0 "         \
  "*(x,+(y,z))=>+(*(x,y),*(x,z)) *(x,-(y))=>-(*(x,y))"

// No simplification order orients the last rule.
#define DIVISION_SYMBOLS "0/0 s/1 -/2 d/2 +/AC */AC"
#define DIVISION_RULES                                                                             \
  "-(0,x)=>0 -(x,0)=>x -(s(x),s(y))=>-(x,y) +(0,x)=>x +(s(x),y)=>s(+(x,y)) *(0,x)=>0 "             \
  "*(s(x),y)=>+(*(x,y),y) *(+(x,y),z)=>+(*(x,z),*(y,z)) d(0,s(y))=>0 "                             \
  "d(s(x),s(y))=>s(d(-(x,y),s(y)))"

#endif
