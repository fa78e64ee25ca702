/**
 * Moves the `count` smallest of the first `length` values to the front, the largest of them last,
 * and returns their sum. Quickselect: linear where a sort would dominate the search.
 */
export function sumOfSmallest(values: Float64Array, count: number, length = values.length): number {
  const target = count - 1;
  for (let left = 0, right = length - 1; left < right && target >= 0;) {
    const pivot = values[(left + right) >> 1];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (target <= j) right = j;
    else if (target >= i) left = i;
    else break;
  }
  let sum = 0;
  for (let k = 0; k < count; k++) sum += values[k];
  return sum;
}
