import { useShop } from "../shop";
import { BackupCard } from "./BackupCard";
import { CountryChoice } from "./CountryChoice";
import { OtherSettings } from "./OtherSettings";
import { PasswordsCard } from "./PasswordsCard";
import { RememberedCard } from "./RememberedCard";
import { useMayChange } from "./role";

export function SettingsPage(): JSX.Element {
  const mayChange = useMayChange();
  const { refresh } = useShop();

  return (
    <div className="settings medium stack">
      <h1>Settings</h1>
      {mayChange ? (
        <>
          <section className="card stack">
            <h2>Your shop</h2>
            <p className="muted">
              This decides how prices and dates are written, on every printer and from every
              program.
            </p>
            <CountryChoice />
            <OtherSettings />
          </section>
          <RememberedCard />
          <PasswordsCard />
          <BackupCard onRestored={refresh} />
        </>
      ) : (
        <p className="card">
          Your password is for printing only. To change the settings, sign out and use the other
          one.
        </p>
      )}
    </div>
  );
}
