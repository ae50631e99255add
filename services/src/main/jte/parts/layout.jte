@import dev.foamline.services.json.RecordJson
@import dev.foamline.services.web.console.ConsoleMenu
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param String title
@param gg.jte.Content content
!{long open = page.counts().openAlerts();}
<!DOCTYPE html>
<html lang="en">
<head>
  @template.parts.head(title = (open > 0 ? "(" + open + ") " : "") + title)
</head>
<body class="console" data-zone="${page.plant().zone().getId()}" data-units="${RecordJson.symbol(page.units().system())}">
<header>
  <a class="skip" href="#main">Skip the menu</a>
  <button id="show-menu" class="quiet" aria-controls="menu" aria-expanded="false">Menu</button>
  <a class="brand" href="/"><img src="/assets/icon.svg" alt="" width="30" height="30">Foamline</a>
  <form action="/search" role="search">
    <input type="search" name="q" value="${page.given("q")}" placeholder="Scan or search a panel or lot" aria-label="Search" required>
  </form>
  @template.parts.pulse(page)
  <select id="units" aria-label="Units">
    <option value="si">SI units</option>
    <option value="us" selected="${page.units().isUs()}">US units</option>
  </select>
  <a id="help" class="button quiet" href="${ConsoleMenu.manualFor(page.path())}">Help</a>
  @if(page.caller().name() != null)
    <button class="quiet" id="logout" title="${PageContext.word(page.caller().role())}">Log out ${page.caller().name()}</button>
  @endif
</header>
@template.parts.menu(page)
<main id="main" tabindex="-1">
  @template.parts.warnings(page)
  ${content}
</main>
@if(page.mayOperate())@template.parts.dialog(page)@endif
<p id="toast" role="status" hidden></p>
</body>
</html>
