// GOV.UK Frontend, and the design systems that follow its conventions.

import type { UserComponents } from "../../../project/config/models.js";
import type { Library } from "../kit/library.js";

interface Differences extends Partial<UserComponents> {
  /** The folder that their views are imported by. */
  readonly folder: string;
}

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
      `params serviceName serviceUrl themeColor assetUrl opengraphImageUrl htmlLang htmlClasses htmlAttributes
      pageTitleLang bodyClasses bodyAttributes headerClasses headerAttributes containerClasses containerAttributes mainLang
      mainClasses mainAttributes footerClasses footerAttributes`.split(/\s+/),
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
      folder: "{nhsuk,nhsuk-frontend/packages}",
      macros: [
        `{actionLink,backLink,breadcrumb,button,caption,card,characterCount,checkboxes,contentsList,dateInput,details,
        errorMessage,errorSummary,fieldset,fileUpload,footer,header,hero,hint,image,input,insetText,label,legend,list,
        notificationBanner,pagination,panel,passwordInput,radios,select,skipLink,summaryList,table,tabs,tag,taskList,
        textarea,warningCallout}`.replace(/\s/g, ""),
      ],
      raw: ["HTML"],
      addresses: ["previousUrl", "nextUrl", "search.action", "account.items.action"],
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
