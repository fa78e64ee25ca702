/* global React, ReactDOM, GraphiQL, graphqlWs */
const endpoint = new URL("graphql", location.href);
const keyField = document.getElementById("key");
const status = document.getElementById("status");
const root = ReactDOM.createRoot(document.getElementById("explorer"));
const examples = await (await fetch("explorer/examples.graphql")).text();

// The examples take these ids. They follow the newest scenario and run, so that each example runs as it stands.
const ids = { scenarioId: "", runId: "" };
let fetcher;

function render() {
  const variables = JSON.stringify(ids, null, 2);
  const props = {
    fetcher,
    variables,
    defaultQuery: examples,
    defaultEditorToolsVisibility: "variables",
    isHeadersEditorEnabled: false,
  };
  root.render(React.createElement(GraphiQL, props));
}

function noteIds(data) {
  const scenario = data?.scenarioImport?.scenario ?? data?.scenarios?.nodes?.[0];
  const run = data?.scenarioSolve?.run ?? data?.runs?.nodes?.[0];
  ids.scenarioId = scenario?.id ?? ids.scenarioId;
  ids.runId = run?.id ?? ids.runId;
}

async function signIn(key) {
  const authorization = `Bearer ${key}`;
  const post = async (body) => {
    const headers = { authorization, "content-type": "application/json" };
    return (await fetch(endpoint, { method: "POST", headers, body: JSON.stringify(body) })).json();
  };
  const query = "{ viewer { user { name } } scenarios(first: 1) { nodes { id } } runs(first: 1) { nodes { id } } }";
  const { data } = key ? await post({ query }).catch(() => ({})) : {};
  noteIds(data);
  if (data) sessionStorage.setItem("key", key);
  status.textContent = data ? `Signed in as ${data.viewer.user.name}` : key ? "That key was refused." : "";

  const wsClient = graphqlWs.createClient({
    url: endpoint.href.replace(/^http/, "ws"),
    connectionParams: { authorization },
  });
  const subscribe = GraphiQL.createFetcher({ url: endpoint.href, wsClient });
  fetcher = async (request, options) => {
    if (!data) return { errors: [{ message: "Paste your key above and press Use key." }] };
    const operations = options?.documentAST?.definitions.filter((definition) => definition.operation) ?? [];
    const chosen = operations.find(({ name }) => name?.value === request.operationName) ?? operations[0];
    if (chosen?.operation === "subscription") return subscribe(request, options);
    const result = await post(request);
    if (result.data?.scenarioImport || result.data?.scenarioSolve) {
      noteIds(result.data);
      render();
    }
    return result;
  };
  render();
}

document.getElementById("sign-in").addEventListener("submit", (event) => {
  event.preventDefault();
  void signIn(keyField.value.trim());
});
keyField.value = sessionStorage.getItem("key") ?? "";
await signIn(keyField.value);
