// The checker, in workers, so that nothing that it does can hold up the page.

// A server may send the file as it is, or with an encoding that the browser has already taken off.
async function compileChecker() {
  const response = await fetch("grips.wasm.gz");
  if (!response.ok) throw new Error(`grips.wasm.gz: ${response.status} ${response.statusText}`);
  let bytes = new Uint8Array(await response.arrayBuffer());
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  if (isGzip) bytes = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  return WebAssembly.compile(bytes);
}

const compiledChecker = compileChecker().catch((error) => {
  throw new Error(`the checker could not be loaded (${error.message}); serve this folder over HTTP`);
});

const STOPPED = new Error("stopped");

// A Checker does one task at a time. Go cannot be interrupted there, so stopping a task ends its worker.
class Checker {
  #worker = null;
  #task = null;

  get isBusy() {
    return this.#task !== null;
  }

  // ask stops the task in hand. `on` has a function for each topic that may come before the result.
  ask(request, on = {}) {
    this.stop();
    return new Promise((resolve, reject) => {
      const task = (this.#task = { resolve, reject, on });
      compiledChecker.then((compiled) => {
        if (task !== this.#task) return;
        this.#worker ??= this.#start(compiled);
        this.tell(request);
        on.started?.();
      }, (error) => task === this.#task && this.stop(error));
    });
  }

  tell(request) {
    this.#worker.postMessage(JSON.stringify(request));
  }

  stop(why = STOPPED) {
    if (!this.isBusy) return;
    this.#worker?.terminate();
    this.#worker = null;
    this.#end().reject(why);
  }

  #end() {
    const task = this.#task;
    this.#task = null;
    return task;
  }

  #start(compiled) {
    const worker = new Worker("worker.js");
    worker.postMessage(compiled);
    worker.onerror = () => this.stop(new Error("the checker's worker could not be started"));
    worker.onmessage = ({ data: [topic, text] }) => {
      if (worker !== this.#worker || !this.isBusy) return;
      if (topic === "done") this.#end().resolve(text);
      else if (topic === "failed") this.#end().reject(new Error(text));
      else if (topic === "crashed") this.stop(new Error(text));
      else this.#task.on[topic](text);
    };
    return worker;
  }
}
