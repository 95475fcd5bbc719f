// A changing set of rewrite rules under one relation, indexed for rewriting, collapsing and
// overlaps. Its rules and all terms given to it are in the relation's working form.
#ifndef SCARP_REWRITE_RULE_SET_H
#define SCARP_REWRITE_RULE_SET_H

#include "rewrite/step.h"
#include "term/index.h"

// The caller's number for a rule, from 1.
typedef uint32_t Id;

enum { NO_ID = 0 };

// Counts the changes to a set.
typedef uint32_t Version;

typedef struct {
  Pair sides;
  Id id;
  Version added;
} Rule;

typedef VECTOR(Rule *) RuleVector;

typedef struct {
  const Term *left;
  Version version;
} Addition;

// What a term's normal form was at some version of the set.
typedef struct {
  uint32_t tag; // the identifier of the normal form plus one, or zero
  Version version;
} Memory;

typedef enum { IN_LEFT, IN_RIGHT } RuleSide;

typedef struct {
  Rewriter rewriter;
  RuleVector rules; // by increasing identifier
  Index lefts;
  Index subterms[2]; // by side; each is filled when first needed
  bool has_subterms[2];
  Version version;
  VECTOR(Addition) additions;
  VECTOR(Memory) memories; // by term; see normal_form.c
} RuleSet;

RuleSet *rule_set_new(Bank *bank, Relation relation);
// The binary rewrite rules given, numbered from 1.
RuleSet *rule_set_of(Bank *bank, Relation relation, const PairVector *rules);
void rule_set_free(RuleSet *set);

void rule_set_add(RuleSet *set, Id id, Pair sides);
void rule_set_remove(RuleSet *set, Id id);
void rule_set_replace_right(RuleSet *set, Id id, const Term *right);
// Null if there is none. A rule's address holds until it is removed.
const Rule *rule_set_find(const RuleSet *set, Id id);

// Each of these sets `found` to candidates, by increasing identifier.

// The rules with an instance of `term` in that side.
void rule_set_containing(RuleSet *set, RuleSide side, const Term *term, IndexVector *found);
// The rules with a subterm on the left that is no variable and unifies with `term`.
void rule_set_hosts(RuleSet *set, const Term *term, IndexVector *found);
// The rules whose left side unifies with a subterm of `term` that is no variable.
void rule_set_guests(RuleSet *set, const Term *term, IndexVector *found);

#endif
