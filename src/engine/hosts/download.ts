const progressInterval = 100;

const downloads = new Map<string, Promise<Blob>>();

/** Fetches one of the app's files once. A failed download is tried again by the next call. */
export function download(url: string, onBytes?: (bytes: number) => void): Promise<Blob> {
  let blob = downloads.get(url);
  if (!blob) {
    blob = fetchBlob(url, onBytes).catch((cause: Error) => {
      downloads.delete(url);
      throw new Error(
        `A part of Foldbook could not be downloaded (${cause.message}). ` +
          "Check your connection, then press Run all or reload the page.",
        { cause },
      );
    });
    downloads.set(url, blob);
  }
  return blob;
}

async function fetchBlob(url: string, onBytes?: (bytes: number) => void): Promise<Blob> {
  const response = await fetch(url);
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  const reader = response.body.getReader();
  const parts: Blob[] = [];
  let bytes = 0;
  let reportedAt = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    // Joining blobs copies nothing, whereas joining all the bytes at the end would stall the page.
    parts.push(new Blob([chunk.value]));
    bytes += chunk.value.length;
    if (performance.now() - reportedAt < progressInterval) continue;
    reportedAt = performance.now();
    onBytes?.(bytes);
  }
  return new Blob(parts);
}
