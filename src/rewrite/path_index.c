#include "rewrite/path_index.h"

// Of a large list, only the subterms nearest the top are looked at.
enum { MOST_PATHS = 256, EMPTY_PATH = 0 };

// So few lists are faster tried in turn.
enum { MOST_UNINDEXED = 8 };

// A path that ends at the root of a subterm.
typedef struct {
  const Term *pattern;
  uint64_t hash;
  uint32_t parent;
  bool is_entered; // whether the subject is sure to be a term of a bank there, and so has a hash
} Path;

typedef VECTOR(Path) PathVector;

// `end` is a symbol, or the hash of a ground term.
static uint64_t extend(uint64_t path, bool is_ordered, uint32_t position, uint64_t end) {
  return hash_mix(hash_mix(~path, is_ordered ? position : 0), end) >> 1;
}

static bool has_laws(const PathIndex *index, const Bank *bank, Symbol symbol) {
  return index->modulo_ac && symbol_laws(&bank->signature, symbol) != FREE;
}

static bool ends_in_term(Path path) {
  return path.is_entered && !path.pattern->variable_limit;
}

static void add_paths(PathVector *paths, uint32_t parent, Summands patterns, bool is_ordered) {
  for (uint32_t i = 0; i < patterns.count && paths->count < MOST_PATHS; i++) {
    const Term *const pattern = patterns.items[i];
    Path path = {pattern, 0, parent, paths->items[parent].is_entered || !is_ordered};
    path.hash = extend(paths->items[parent].hash, is_ordered, i,
                       ends_in_term(path) ? pattern->hash : (uint64_t)pattern->symbol);
    if (!is_variable(pattern))
      VECTOR_PUSH(paths, path);
  }
}

// Lists shorter paths first, from the empty one on.
static void list_paths(const PathIndex *index, const Bank *bank, Summands list, PathVector *paths) {
  paths->count = 0;
  VECTOR_PUSH(paths, (Path){.hash = EMPTY_PATH});
  add_paths(paths, 0, list, index->is_ordered);
  for (uint32_t i = 1; i < paths->count; i++) {
    const Term *const pattern = paths->items[i].pattern;
    if (!ends_in_term(paths->items[i]))
      add_paths(paths, i, arguments_of(pattern), !has_laws(index, bank, pattern->symbol));
  }
}

static uint32_t rarest_path(const PathVector *paths, const Table *frequencies) {
  uint32_t rarest = 0;
  for (uint32_t i = 1; i < paths->count; i++)
    if (!rarest || table_find(frequencies, paths->items[i].hash)->number <=
                       table_find(frequencies, paths->items[rarest].hash)->number)
      rarest = i;
  return rarest;
}

void path_index_build(PathIndex *index, const Bank *bank, const SummandsVector *lists) {
  index->list_count = (uint32_t)lists->count;
  if (lists->count <= MOST_UNINDEXED)
    return;
  PathVector paths = {0};
  Table frequencies = {0};
  VECTOR_EACH (i, lists) {
    list_paths(index, bank, lists->items[i], &paths);
    VECTOR_EACH (j, &paths)
      table_at(&frequencies, paths.items[j].hash)->number++;
  }
  VECTOR_EACH (i, lists) {
    list_paths(index, bank, lists->items[i], &paths);
    uint32_t path = rarest_path(&paths, &frequencies);
    TableValue *const first = table_at(&index->paths, paths.items[path].hash);
    VECTOR_PUSH(&index->successors, (uint32_t)first->number);
    first->number = (int64_t)i + 1;
    while ((path = paths.items[path].parent))
      table_add(&index->paths, paths.items[path].hash);
  }
  VECTOR_RELEASE(&paths);
  table_release(&frequencies);
}

void path_index_release(PathIndex *index) {
  table_release(&index->paths);
  VECTOR_RELEASE(&index->successors);
}

// Arguments of the subject at the end of a path.
typedef struct {
  uint64_t path;
  const Value *items;
  uint32_t count;
  bool is_ordered;
} Row;

// Notes the first list under the path, and tells whether the index has the path.
static bool reach(const PathIndex *index, uint64_t path, IndexVector *firsts) {
  const TableValue *const first = table_find(&index->paths, path);
  if (first && first->number)
    VECTOR_PUSH(firsts, (uint32_t)first->number);
  return first;
}

static int compare_numbers(const void *first, const void *second) {
  const uint32_t a = *(const uint32_t *)first;
  const uint32_t b = *(const uint32_t *)second;
  return (a > b) - (a < b);
}

static void sort_numbers(IndexVector *numbers) {
  if (numbers->count > 1)
    qsort(numbers->items, numbers->count, sizeof(uint32_t), compare_numbers);
}

// A path below a C or AC symbol may have been reached many times.
static void list_candidates(const PathIndex *index, IndexVector *firsts, IndexVector *found) {
  sort_numbers(firsts);
  VECTOR_EACH (i, firsts)
    if (!i || firsts->items[i] != firsts->items[i - 1])
      for (uint32_t list = firsts->items[i]; list; list = index->successors.items[list - 1])
        VECTOR_PUSH(found, list - 1);
  sort_numbers(found);
}

static void follow_paths(const PathIndex *index, Heap *heap, Bank *bank, const Value *arguments,
                         uint32_t count, IndexVector *found) {
  Row row_storage[32];
  uint32_t first_storage[32];
  VECTOR(Row) rows = VECTOR_IN(row_storage);
  IndexVector firsts = VECTOR_IN(first_storage);
  reach(index, EMPTY_PATH, &firsts);
  VECTOR_PUSH(&rows, (Row){EMPTY_PATH, arguments, count, index->is_ordered});
  while (rows.count && budget_spend(&bank->budget, VECTOR_LAST(&rows).count)) {
    const Row row = VECTOR_POP(&rows);
    for (uint32_t i = 0; i < row.count; i++) {
      const Value value = row.items[i];
      const Symbol symbol = value_symbol(value);
      if (!is_cell(value))
        reach(index, extend(row.path, row.is_ordered, i, value.term->hash), &firsts);
      const uint64_t path = extend(row.path, row.is_ordered, i, (uint64_t)symbol);
      if (symbol < 0 || !reach(index, path, &firsts))
        continue;
      if (has_laws(index, bank, symbol)) {
        const Term *const term = heap_term(heap, bank, value);
        VECTOR_PUSH(&rows, (Row){path, (const Value *)term->arguments, term->arity, false});
      } else {
        VECTOR_PUSH(&rows, (Row){path, value_arguments(value),
                                 symbol_arity(&bank->signature, symbol), true});
      }
    }
  }
  list_candidates(index, &firsts, found);
  budget_spend(&bank->budget, found->count / 2);
  VECTOR_RELEASE(&rows);
  VECTOR_RELEASE(&firsts);
}

void path_index_retrieve(const PathIndex *index, Heap *heap, Bank *bank, const Value *arguments,
                         uint32_t count, IndexVector *found) {
  found->count = 0;
  if (index->list_count > MOST_UNINDEXED)
    follow_paths(index, heap, bank, arguments, count, found);
  else
    for (uint32_t list = 0; list < index->list_count; list++)
      VECTOR_PUSH(found, list);
}
