// The Knuth-Bendix order with status, in the AC-compatible form of Yamada, Winkler, Hirokawa and
// Middeldorp, "AC-KBO Revisited" (TPLP 2016). The notation is that of order.h.
//
// A term weighs the sum of the symbols of its binary form, with `least` for each variable.
// Weights are admissible when `least` is positive, no constant weighs less, and a unary symbol of
// weight 0 is the greatest in the precedence.
//
// s > t if no variable occurs more often in t than in s, and s is heavier, or as heavy and
//
// 1. t is a variable and s is not, or
// 2. the root of s is greater than that of t, or
// 3. both have the same root, which is not AC, and the arguments of s are >lex or >mul those of t,
//    as its status says, or
// 4. both have the AC root f. Remove the arguments that they share, and call those left S and T.
//    An argument is big if its root is greater than f, small if it is less, or else a variable.
//    a. big(S) >mul big(T) + variables(T), or
//    b. these three are empty and |S| > |T|, or
//    c. these three are empty, |S| = |T| and small(S) >mul small(T).
#ifndef SCARP_ORDER_KBO_H
#define SCARP_ORDER_KBO_H

#include "order/descent.h"

Stage kbo_start;

#endif
