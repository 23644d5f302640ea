// The first message is the compiled checker. Each later one is a request, as JSON, for wasm/main.go.

importScripts("wasm_exec.js");

// Go takes the browser's stack for its calls, and that is small.
function fail(error) {
  const isTooDeep = error instanceof RangeError || error?.name === "InternalError";
  postMessage(["crashed", isTooDeep ? "the program nests too deeply for a browser" : "the checker ran out of memory, or failed"]);
}

addEventListener("error", (event) => {
  event.preventDefault();
  fail(event.error);
});

onmessage = ({ data: compiled }) => {
  const go = new Go();
  const started = WebAssembly.instantiate(compiled, go.importObject).then((instance) => void go.run(instance).then(fail, fail));
  onmessage = ({ data: request }) => started.then(() => serve(request)).catch(fail);
};
