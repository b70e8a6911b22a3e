import { useEffect, useState } from "react";
import { call } from "./api";
import { StandIn } from "./demo/StandIn";
import { DesignerPage } from "./designer/DesignerPage";
import { GalleryPage } from "./designs/GalleryPage";
import { HomePage } from "./home/HomePage";
import { Opening } from "./home/opening";
import { useEvery, useGet, useLast, useLoad, useRoute } from "./hooks";
import { JobsPage } from "./jobs/JobsPage";
import { ListPage } from "./lists/ListPage";
import { DocumentPage } from "./pages/DocumentPage";
import { Problems } from "./parts/Problems";
import { Rescue } from "./parts/Rescue";
import { PrinterAlert } from "./printers/PrinterAlert";
import { PrintersPage } from "./printers/PrintersPage";
import { stateInWords } from "./printers/state";
import { ProgramsPage } from "./programs/ProgramsPage";
import { QuickPage } from "./quick/QuickPage";
import { useMayChange } from "./settings/role";
import { BackupCard } from "./settings/BackupCard";
import { SettingsPage } from "./settings/SettingsPage";
import { FirstRun } from "./setup/FirstRun";
import { ShopContext } from "./shop";
import { Answer, Language, OptionSpec, Options, Template } from "./types";
import { sizeOf } from "./words";

const SECTIONS = [
  ["", "Print"],
  ["quick", "Quick label"],
  ["design", "Design"],
  ["jobs", "Jobs"],
  ["printers", "Printers"],
  ["programs", "Other programs"],
  ["settings", "Settings"],
] as const;

const NEED_FULL_ACCESS = ["design", "programs", "settings"];

function Page({ route: [section, first, second, third] }: { route: string[] }): JSX.Element {
  if (section === "lists" && first) return <ListPage key={first} id={first} />;
  if (section === "files" && first)
    return <DocumentPage key={first} upload={first} name={second ?? "File"} query={third ?? ""} />;
  if (section === "quick") return <QuickPage />;
  if (section === "design")
    return first ? <DesignerPage key={first} name={first} /> : <GalleryPage />;
  if (section === "jobs") return <JobsPage only={first} />;
  if (section === "programs") return <ProgramsPage />;
  if (section === "settings") return <SettingsPage />;
  if (section === "setup") return <FirstRun />;
  return section === "printers" ? <PrintersPage /> : <HomePage />;
}

export function App({ signOut }: { signOut?: () => void }): JSX.Element {
  const route = useRoute();
  const mayChange = useMayChange();
  const [chosen, setChosen] = useState(localStorage.getItem("printer"));
  const [edits, setEdits] = useState(0);
  const queues = useGet<Answer<"/printers", "get">>("/printers");
  const templates = useGet<{ templates: Template[] }>("/templates");
  const settings = useGet<Options>("/settings");
  const language = useGet<Language>("/markup");
  const printers = useLast(queues.value)?.printers ?? [];
  const printer =
    printers.find((each) => each.name === chosen) ??
    printers.find((each) => each.default) ??
    printers[0];
  const specs = useLoad(printer?.model ?? "", () =>
    call<{ options: OptionSpec[] }>("GET", "/options", {
      query: printer && { model: printer.model },
    }),
  );
  const section = SECTIONS.find(([path]) => path === route[0]) ?? SECTIONS[0];

  const offersDesigns = route[0] === "quick" || (route[0] === "design" && !route[1]);
  const reloadTemplates = templates.reload;

  useEvery(4000, queues.reload);
  // Others may have saved designs since the app was opened.
  useEffect(() => {
    if (offersDesigns) reloadTemplates();
  }, [offersDesigns, reloadTemplates]);
  useEffect(() => {
    document.title = `${section[1]} · dotsnap`;
  }, [section]);

  function choose(name: string): void {
    localStorage.setItem("printer", name);
    setChosen(name);
  }

  function refresh(): void {
    [queues, templates, settings].forEach((each) => each.reload());
    setEdits((count) => count + 1);
  }

  const knowsPrinters = queues.value !== undefined || queues.problems.length > 0;
  const shop = knowsPrinters &&
    templates.value &&
    settings.value &&
    language.value &&
    specs.value && {
      printers,
      offices: queues.value?.others ?? [],
      printer,
      choose,
      refresh,
      target: (printer ? { printer: printer.name } : {}) as Options,
      version: `${edits} ${printer?.media}`,
      specs: specs.value.options,
      templates: templates.value.templates.filter(
        (each, _, all) =>
          !each.built_in || !all.some((other) => !other.built_in && other.name === each.name),
      ),
      language: language.value,
      settings: settings.value,
    };
  const failure = [queues, templates, settings, language, specs].find((each) => each.problems[0]);
  return (
    <>
      <header className="top">
        <a className="brand" href="#/">
          <img src="icon.svg" alt="" />
          dotsnap
        </a>
        <nav aria-label="Sections">
          {SECTIONS.filter(([path]) => mayChange || !NEED_FULL_ACCESS.includes(path)).map(
            ([path, title]) => (
              <a key={path} href={`#/${path}`} aria-current={path === section[0] && "page"}>
                {title}
              </a>
            ),
          )}
        </nav>
        {printer && (
          <div className="chooser">
            <span className={`lamp ${printer.state}`} title={stateInWords(printer)} />
            <select
              aria-label="Printer"
              value={printer.name}
              onChange={(event) => choose(event.target.value)}
            >
              {printers.map(({ name, media }) => (
                <option key={name} value={name}>
                  {name}
                  {media && ` · ${sizeOf(media)}`}
                </option>
              ))}
            </select>
          </div>
        )}
        {signOut && (
          <button className="quiet" onClick={signOut}>
            Sign out
          </button>
        )}
      </header>
      <main>
        <Problems all={failure?.problems ?? []} />
        {mayChange && settings.problems[0]?.code === "bad-settings" && (
          <BackupCard onRestored={refresh} />
        )}
        {queues.value && !printer && !["printers", "setup"].includes(route[0] ?? "") && (
          <p className="problem note">
            There is no printer yet, so you can preview but not print.{" "}
            <a href="#/setup">Set up a printer</a>
          </p>
        )}
        {printer && <PrinterAlert printers={printers} printer={printer} onChange={queues.reload} />}
        {shop ? (
          <ShopContext.Provider value={shop}>
            <Opening>
              <Rescue key={route.join("/")}>
                <Page route={route} />
              </Rescue>
            </Opening>
          </ShopContext.Provider>
        ) : (
          !failure && (
            <p className="empty" role="status">
              Loading…
            </p>
          )
        )}
      </main>
      {printer && <StandIn key={printer.name} printer={printer} />}
    </>
  );
}
