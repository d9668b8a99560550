import { lessons } from "../lessons/list.ts";
import { tour, type Address } from "../workspace/address.ts";

export const lessonLinks: { title: string; address: Address }[] = [
  { title: "A tour of Foldbook", address: tour },
  ...lessons.map(({ file, title }) => ({
    title,
    address: { ...tour, value: file.replace(/\.md$/, "") },
  })),
];
