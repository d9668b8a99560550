import { useEffect } from "react";

/** Who gets dropped files in place of the notebook, if anyone does. */
export const dropTarget: { receive?: (files: File[]) => void } = {};

/** Takes every file that is dropped on the page, for as long as the component is there. */
export function useDroppedFiles(receive: (files: File[]) => void): void {
  useEffect(() => {
    dropTarget.receive = receive;
    return () => (dropTarget.receive = undefined);
  });
}
