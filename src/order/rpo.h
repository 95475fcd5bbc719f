// The recursive path order with status, in the AC-compatible form of Rubio, "A Fully Syntactic
// AC-RPO" (Information and Computation 2002). The notation is that of order.h.
//
// s = f(s1,...,sn) > t if some si >= t, or if t = g(t1,...,tm) and
//
// 1. f is greater than g and s > tj for all j, or
// 2. f = g has lexicographic status, (s1,...,sn) >lex (t1,...,tm) and s > tj for all j, or
// 3. f = g has multiset status and {s1,...,sn} >mul {t1,...,tm}, or
// 4. f = g is AC and s' >= t for some embedding s' of s, or
// 5. f = g is AC, s > t' for every embedding t' of t,
//    big(s) + variables(s) >=mul big(t) + variables(t), and
//    a. big(s) >mul big(t), or
//    b. #s > #t, or
//    c. #s >= #t and {s1,...,sn} >mul {t1,...,tm}.
//
// An argument of f is big if its root is greater than f, small if it is less, or else a variable.
// An embedding replaces one small argument by one of that argument's own, and flattens again.
// #s adds up x for each argument that is a variable x and 1 for each other; such sums are compared
// for all positive values of the variables.
#ifndef SCARP_ORDER_RPO_H
#define SCARP_ORDER_RPO_H

#include "order/descent.h"

Stage rpo_start;

#endif
