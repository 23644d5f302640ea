const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const { path, strict, firstClass, flow } = workspace.getConfiguration("grips");
  client = new LanguageClient("grips", "Grips", { command: path, args: ["lsp"] }, {
    documentSelector: ["grips", "mpl"].flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme }))),
    initializationOptions: { strict, firstClass, flow },
  });
  return client.start();
};

exports.deactivate = () => client?.stop();
