export function FirstRun(): JSX.Element {
  return <h1>Welcome</h1>;
}
