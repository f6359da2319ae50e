// GOV.UK Frontend, and the design systems that follow its conventions.

import type { UserComponents } from "../../../project/config/models.js";
import type { Library } from "../kit/library.js";

interface Differences extends Partial<UserComponents> {
  /** The folder that their views are imported by. */
  readonly folder: string;
}

const words = (text: string): string[] => text.split(/\s+/);

function designSystem({
  folder,
  views = [],
  macros = [],
  raw = [],
  addresses = [],
}: Differences): UserComponents {
  return {
    views: [`${folder}/{components,macros}/**/*.njk`, `${folder}/template*.njk`, ...views],
    macros: ["{govuk,moj,hmrc,nhsuk}[A-Z]*", ...macros],
    raw: ["html", "*Html", ...raw],
    addresses: ["href", "*Href", ...addresses],
    attributes: ["attributes", "*Attributes"],
    // `params` is what a component's own template is given, which a view may include.
    variables:
      words(`params serviceName serviceUrl themeColor assetUrl opengraphImageUrl htmlLang htmlClasses htmlAttributes
      pageTitleLang bodyClasses bodyAttributes headerClasses headerAttributes containerClasses containerAttributes mainLang
      mainClasses mainAttributes footerClasses footerAttributes`),
  };
}

export const govuk: Library = {
  packages: {},
  components: [
    designSystem({
      folder: "{govuk,govuk-frontend}",
      views: ["govuk-prototype-kit/layouts/*"],
      raw: ["slots.*"],
      addresses: ["serviceUrl", "homepageUrl", "redirectUrl", "govukGenericHeader.url"],
    }),
    designSystem({
      folder: "moj",
      raw: ["currencyLabel.text"],
      addresses: ["mojSearch.action", "baseUrl", "titleLink", "servicesLink", "manageDetailsLink"],
    }),
    designSystem({
      folder: "nhsuk",
      // `template-with-imports.njk` supplies these.
      macros:
        words(`actionLink backLink breadcrumb button caption card cardAction characterCount checkboxes code
        contentsList dateInput details environmentBanner errorMessage errorSummary fieldset fileUpload footer header heading
        hero hint image input insetText label legend link list notificationBanner pagination panel passwordInput radios scroll
        searchInput select skipLink summaryList summaryListRow table tabs tag taskList textarea visuallyHidden warningCallout`),
      addresses: words("previousUrl nextUrl search.action account.items.action"),
    }),
    // NHS.UK's older layout, as in version 4.
    designSystem({
      folder: "nhsuk-frontend/packages",
      raw: words(`HTML card.heading card.description table.heading warningCallout.heading image.caption footer.copyright
        list.items.item`),
      addresses: words("previousUrl nextUrl searchAction backToTopLink items.url primaryLinks.url links.URL"),
    }),
    designSystem({
      folder: "hmrc",
      raw: ["additionalBannersBlock", "events.content"],
      addresses: [
        "serviceUrl",
        "homepageUrl",
        "baseUrl",
        "formAction",
        "changeUrl",
        "removeUrl",
        "hmrcUserResearchBanner.url",
      ],
    }),
  ],
};
