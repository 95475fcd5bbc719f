#include "term/index.h"

#include "term/traversal.h"

enum { MOST_CHILDREN_SCANNED = 12, MOST_SUMS_SCANNED = 256, ANY_VARIABLE = -1 };

// The nodes form two trees. The second has each sum once more under each of its arguments.
enum { ROOT = 0, SUMMAND_ROOT = 1, NONE = 0 };

// Large terms are few, but each has many large subterms, which long keys would make expensive.
enum { LONGEST_KEY = 48, LARGE_TERM = 1024, LONGEST_KEY_OF_LARGE_TERM = 8 };

// The path to a node spells the first symbols of its entries' terms, in prefix order.
struct IndexNode {
  Symbol symbol;
  uint32_t arity;
  uint32_t first_child, next_sibling, child_count;
  uint32_t population; // entries here and below
  EntryVector entries;
};

static Symbol key_symbol(const Term *term) {
  return is_variable(term) ? ANY_VARIABLE : term->symbol;
}

static bool is_opaque(const Index *index, const Term *term) {
  return index->modulo_laws && term_laws(index->bank, term) != FREE;
}

// Below the root, where no extension applies, a symbol with laws gets one made-up argument: a hash
// of the roots of its arguments, which all instances share, or a variable if one of them is that.
static bool has_outline(const Index *index, uint32_t parent, const Term *term) {
  return index->by_summands && parent > SUMMAND_ROOT && is_opaque(index, term);
}

static Symbol outline(const Term *term) {
  if (is_variable(term->arguments[0]))
    return ANY_VARIABLE;
  uint64_t hash = 1;
  for (uint32_t i = 0; i < term->arity; i++)
    hash = hash_mix(hash, (uint32_t)term->arguments[i]->symbol);
  return (Symbol)(hash & INT32_MAX);
}

static uint32_t find_child(const Index *index, uint32_t parent, Symbol symbol) {
  const TableValue *const found = table_find(&index->children, pair_key(parent, (uint32_t)symbol));
  return found ? (uint32_t)found->number : NONE;
}

// The child for this symbol, after adding `change` to its population.
static uint32_t enter_child(Index *index, uint32_t parent, Symbol symbol, uint32_t arity,
                            int change) {
  TableValue *const child = table_at(&index->children, pair_key(parent, (uint32_t)symbol));
  if (child->number == NONE) {
    child->number = (int64_t)index->nodes.count;
    VECTOR_PUSH(&index->nodes, (IndexNode){.symbol = symbol,
                                           .arity = arity,
                                           .next_sibling = index->nodes.items[parent].first_child});
    index->nodes.items[parent].first_child = (uint32_t)child->number;
    index->nodes.items[parent].child_count++;
  }
  index->nodes.items[child->number].population += (uint32_t)change;
  budget_spend(&index->bank->budget, 1);
  return (uint32_t)child->number;
}

// The entries of the node for `term`, after adding `change` to the populations on the way.
static EntryVector *descend(Index *index, uint32_t node, const Term *term, int change) {
  const unsigned longest = term->size < LARGE_TERM ? LONGEST_KEY : LONGEST_KEY_OF_LARGE_TERM;
  Walk walk;
  walk_start(&walk, term);
  for (unsigned length = 0; walk.term && length < longest; length++) {
    const bool opaque = is_opaque(index, walk.term);
    const bool outlined = has_outline(index, node, walk.term);
    node = enter_child(index, node, key_symbol(walk.term), opaque ? outlined : walk.term->arity,
                       change);
    if (outlined)
      node = enter_child(index, node, outline(walk.term), 0, change);
    (opaque ? walk_skip : walk_next)(&walk);
  }
  walk_release(&walk);
  return &index->nodes.items[node].entries;
}

static uint32_t summand_count(const Index *index, const Term *term) {
  return index->by_summands && term_laws(index->bank, term) == ASSOCIATIVE_COMMUTATIVE ? term->arity
                                                                                       : 0;
}

static bool repeats_key(const Term *sum, uint32_t i) {
  return i && (sum->arguments[i] == sum->arguments[i - 1] || is_variable(sum->arguments[i]));
}

static void insert_below(Index *index, uint32_t root, const Term *term, void *entry) {
  EntryVector *const entries = descend(index, root, term, +1);
  VECTOR_PUSH(entries, entry);
}

void index_insert(Index *index, const Term *term, void *entry) {
  VECTOR_EXTEND(&index->nodes, SUMMAND_ROOT + 1);
  insert_below(index, ROOT, term, entry);
  for (uint32_t i = 0; i < summand_count(index, term); i++)
    if (!repeats_key(term, i))
      insert_below(index, SUMMAND_ROOT, term->arguments[i], entry);
}

static void remove_below(Index *index, uint32_t root, const Term *term, const void *entry) {
  EntryVector *const entries = descend(index, root, term, -1);
  size_t at = entries->count - 1;
  while (entries->items[at] != entry)
    at--;
  entries->count--;
  memmove((void *)(entries->items + at), (void *)(entries->items + at + 1),
          (entries->count - at) * sizeof(void *));
}

void index_remove(Index *index, const Term *term, const void *entry) {
  remove_below(index, ROOT, term, entry);
  for (uint32_t i = 0; i < summand_count(index, term); i++)
    if (!repeats_key(term, i))
      remove_below(index, SUMMAND_ROOT, term->arguments[i], entry);
}

// The subterms of the query that a branch of the search has yet to pass form a linked list, whose
// tail it shares with other branches.
typedef struct {
  const Term *term; // null for an outline
  Symbol symbol;
  uint32_t next;
} Cell;

typedef VECTOR(Cell) CellVector;

typedef struct {
  uint32_t node;
  uint32_t pending;  // a cell
  uint32_t skipping; // how many stored subterms a variable of the query has yet to cover
} Branch;

typedef struct {
  const Index *index;
  Retrieval retrieval;
  CellVector cells;
  VECTOR(Branch) branches;
} Search;

static uint32_t push_cell(Search *search, const Term *term, Symbol symbol, uint32_t rest) {
  VECTOR_PUSH(&search->cells, (Cell){term, symbol, rest});
  return (uint32_t)search->cells.count - 1;
}

static uint32_t push_arguments(Search *search, Cell cell, uint32_t arity) {
  if (arity == 1 && is_opaque(search->index, cell.term))
    return push_cell(search, NULL, outline(cell.term), cell.next);
  while (arity-- > 0)
    cell.next = push_cell(search, cell.term->arguments[arity],
                          key_symbol(cell.term->arguments[arity]), cell.next);
  return cell.next;
}

// Continues the branch into a child of its node, if the query allows.
static inline void follow(Search *search, Branch branch, uint32_t at) {
  const IndexNode *const child = &search->index->nodes.items[at];
  if (at == NONE || !child->population)
    return;
  const Cell cell = search->cells.items[branch.pending];
  Branch next = {at, cell.next, child->arity};
  if (branch.skipping)
    next = (Branch){at, branch.pending, branch.skipping - 1 + child->arity};
  else if (child->symbol == cell.symbol)
    next = (Branch){at, push_arguments(search, cell, child->arity), 0};
  else if (child->symbol == ANY_VARIABLE
               ? !(search->retrieval & GENERALIZATIONS)
               : !(search->retrieval & INSTANCES && cell.symbol == ANY_VARIABLE))
    return;
  VECTOR_PUSH(&search->branches, next);
}

static void retrieve_below(const Index *index, uint32_t root, const Term *query,
                           Retrieval retrieval, EntryVector *found) {
  Cell cell_storage[128];
  Branch branch_storage[64];
  Search search = {index, retrieval, VECTOR_IN(cell_storage), VECTOR_IN(branch_storage)};
  push_cell(&search, query, key_symbol(query), 0);
  VECTOR_PUSH(&search.branches, (Branch){root, 0, 0});
  uint64_t visited = 0;
  for (; search.branches.count; visited++) {
    const Branch branch = VECTOR_POP(&search.branches);
    const IndexNode *const node = &index->nodes.items[branch.node];
    VECTOR_EACH (i, &node->entries)
      VECTOR_PUSH(found, node->entries.items[i]);
    const Symbol symbol = search.cells.items[branch.pending].symbol;
    if (node->child_count > MOST_CHILDREN_SCANNED && !branch.skipping &&
        !(symbol == ANY_VARIABLE && retrieval & INSTANCES)) {
      follow(&search, branch, find_child(index, branch.node, ANY_VARIABLE));
      follow(&search, branch,
             symbol == ANY_VARIABLE ? NONE : find_child(index, branch.node, symbol));
    } else {
      for (uint32_t at = node->first_child; at != NONE; at = index->nodes.items[at].next_sibling)
        follow(&search, branch, at);
    }
  }
  budget_spend(&index->bank->budget, 1 + visited / 2);
  VECTOR_RELEASE(&search.cells);
  VECTOR_RELEASE(&search.branches);
}

static void drop_repetitions(EntryVector *entries, size_t first) {
  Table seen = {0};
  size_t kept = first;
  for (size_t i = first; i < entries->count; i++)
    if (table_add(&seen, (uintptr_t)entries->items[i]))
      entries->items[kept++] = entries->items[i];
  entries->count = kept;
  table_release(&seen);
}

// Gives up, and tells so, on finding that the arguments would not rule out most of the sums.
static bool retrieve_by_summands(const Index *index, const Term *sum, Retrieval retrieval,
                                 EntryVector *found) {
  const uint32_t sums = index->nodes.items[find_child(index, ROOT, sum->symbol)].population;
  if (sums <= MOST_SUMS_SCANNED || find_child(index, ROOT, ANY_VARIABLE) != NONE)
    return false;
  const size_t first = found->count;
  for (uint32_t i = 0; i < sum->arity && found->count - first < sums / 4; i++)
    if (!repeats_key(sum, i))
      retrieve_below(index, SUMMAND_ROOT, sum->arguments[i], retrieval, found);
  const bool selective = found->count - first < sums / 4;
  if (selective)
    drop_repetitions(found, first);
  else
    found->count = first;
  return selective;
}

void index_retrieve(const Index *index, const Term *query, Retrieval retrieval,
                    EntryVector *found) {
  if (index->nodes.count &&
      !(summand_count(index, query) && retrieve_by_summands(index, query, retrieval, found)))
    retrieve_below(index, ROOT, query, retrieval, found);
}

void index_release(Index *index) {
  VECTOR_EACH (i, &index->nodes)
    VECTOR_RELEASE(&index->nodes.items[i].entries);
  VECTOR_RELEASE(&index->nodes);
  table_release(&index->children);
}
