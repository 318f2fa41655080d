// The server's OGC API. Addresses are relative, so the page works behind a proxy.

const POLL_MILLISECONDS = 300;

async function call(path, options) {
  let response;
  try {
    response = await fetch(`ogcapi/${path}`, options);
  } catch {
    throw new Error("The server does not answer. Check that it is running, and try again.");
  }
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Error(problem.detail ?? `The server answered ${response.status}. Try again.`);
  }
  return response;
}

/** @param {string} process */
export async function describe(process) {
  return (await call(`processes/${process}`)).json();
}

/** @param {string} process @param {object} request @param {Record<string, string>} headers */
export async function execute(process, request, headers = {}) {
  const options = {
    method: "POST",
    headers: { "Content-Type": "application/json", ...headers },
    body: JSON.stringify(request),
  };
  return (await call(`processes/${process}/execution`, options)).json();
}

/**
 * Runs a job to its end. Gives its id, or null if it was cancelled.
 * @param {string} process @param {object} request @param {AbortSignal} signal
 * @param {(percent: number, message: string) => void} onProgress
 */
export async function runJob(process, request, signal, onProgress) {
  let job = await execute(process, request, { Prefer: "respond-async" });
  while (!signal.aborted && ["accepted", "running"].includes(job.status)) {
    onProgress(job.progress, job.message);
    await new Promise((wake) => setTimeout(wake, POLL_MILLISECONDS));
    job = await (await call(`jobs/${job.jobID}`)).json();
  }
  // Cancelling holds even if the job has ended since the last poll.
  if (signal.aborted) {
    await call(`jobs/${job.jobID}`, { method: "DELETE" });
    return null;
  }
  if (job.status !== "successful") throw new Error(job.message);
  return job.jobID;
}

/** @param {string} job @param {string} output */
export async function resultText(job, output) {
  return (await call(`jobs/${job}/results/${output}`)).text();
}

/** A file as an input. Its bytes go as they are: the server finds their format. @param {Blob} file */
export function fileInput(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ encoding: "base64", value: reader.result.split(",").pop() });
    reader.onerror = () => reject(new Error("The file cannot be read. Choose it again."));
    reader.readAsDataURL(file);
  });
}
