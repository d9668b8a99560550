import type { LifecycleCell } from "../../notebook/lifecycle/settings.ts";
import type { Option } from "../controls/select.tsx";

export const rowOrders: Option<LifecycleCell["rowOrder"]>[] = [
  { value: "table", label: "As they are" },
  { value: "reversed", label: "Reversed" },
  { value: "sorted", label: "Sorted" },
  { value: "random", label: "Random" },
];

export const mergeOrders: Option<LifecycleCell["mergeOrder"]>[] = [
  { value: "tree", label: "In pairs" },
  { value: "left", label: "From the first" },
  { value: "right", label: "From the last" },
  { value: "reversed", label: "Sides swapped" },
];
