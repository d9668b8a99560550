/** The id of the hidden file input through which data is added. */
export const dataInputId = "data-input";
export const folderInputId = "folder-input";

/** Opens the browser's file chooser. The promise stays pending if the user cancels. */
export function pickFiles(options: { multiple?: boolean; accept?: string }): Promise<File[]> {
  const input = Object.assign(document.createElement("input"), { type: "file", ...options });
  return new Promise((resolve) => {
    input.addEventListener("change", () => resolve([...(input.files ?? [])]));
    input.click();
  });
}
