#include "base/vector.h"

void *vector_grow(void *items, size_t *capacity, bool *borrowed, size_t needed, size_t item_size) {
  const size_t old = *capacity;
  const size_t doubled = old < 4 ? 8 : 2 * old;
  *capacity = needed > doubled ? needed : doubled;
  if (!*borrowed)
    return reallocate(items, *capacity, item_size);
  *borrowed = false;
  return memcpy(reallocate(NULL, *capacity, item_size), items, old * item_size);
}

static int compare_numbers(const void *first, const void *second) {
  const uint32_t a = *(const uint32_t *)first;
  const uint32_t b = *(const uint32_t *)second;
  return (a > b) - (a < b);
}

void sort_numbers(IndexVector *numbers) {
  if (numbers->count > 1)
    qsort(numbers->items, numbers->count, sizeof(uint32_t), compare_numbers);
}
