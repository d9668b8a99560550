import { aggregator, Encoders } from "foldbook";

interface Employee {
  salary: number | null;
}

// In SQL, a table's name stands for its whole row: SELECT averageSalary(employees) FROM employees.
// In TypeScript: dataset(employees).select(averageSalary.toColumn().name("average_salary")).
export const averageSalary = aggregator({
  zero: () => ({ sum: 0, count: 0 }),
  reduce(buffer, employee: Employee) {
    // The NULL rule skips a NULL row, but not a row with a NULL field.
    if (employee.salary === null) return buffer;
    buffer.sum += employee.salary;
    buffer.count += 1;
    return buffer;
  },
  merge: (a, b) => ({ sum: a.sum + b.sum, count: a.count + b.count }),
  finish: ({ sum, count }) => (count === 0 ? null : sum / count),
  inputEncoders: [Encoders.product({ salary: Encoders.double })],
  outputEncoder: Encoders.double,
});
