@import dev.foamline.schemas.AlertState
@import dev.foamline.schemas.Disposition
@import dev.foamline.services.web.console.PageContext
@param PageContext page
@param String title
@param gg.jte.Content content
!{long open = page.alerts(AlertState.OPEN);}
<!DOCTYPE html>
<html lang="en">
<head>
  @template.parts.head(title = (open > 0 ? "(" + open + ") " : "") + title)
</head>
<body class="console" data-zone="${page.plant().zone().getId()}">
  <header>
    <a class="brand" href="/"><img src="/assets/icon.svg" alt="" width="30" height="30">Foamline</a>
    <form action="/search" role="search">
      <input type="search" name="q" value="${page.given("q")}" placeholder="Scan or search a panel or lot" aria-label="Search" required>
    </form>
    <%-- Only the script can say "Live", because it may never arrive. --%>
    !{String pulse = page.problems().isEmpty() ? "Not live" : "Behind";}
    <span id="pulse" class="pulse starting" data-state="${pulse}">${pulse}</span>
    @if(page.caller().name() != null)
      <button class="quiet" id="logout" title="${PageContext.word(page.caller().role())}">Log out ${page.caller().name()}</button>
    @endif
  </header>
  <nav id="menu" data-live>
    @template.parts.menu(page, "/", "Plant")
    @template.parts.menu(page, "/alerts", "Alerts", open)
    @template.parts.menu(page, "/panels", "Panels", page.panels(Disposition.HELD))
    @template.parts.menu(page, "/doubts", "Doubts", page.doubts())
    @template.parts.menu(page, "/lots", "Lots")
    @template.parts.menu(page, "/tests", "Tests")
    @if(page.mayOperate())
      @template.parts.menu(page, "/enter", "Enter")
      @template.parts.menu(page, "/upload", "Upload")
    @endif
    @template.parts.menu(page, "/charts", "Charts")
    @template.parts.menu(page, "/studies", "Studies")
    @template.parts.menu(page, "/designs", "Designs")
  @template.parts.menu(page, "/instruments", "Instruments")
    @template.parts.menu(page, "/limits", "Limits")
    @template.parts.menu(page, "/replays", "Replays")
    @template.parts.menu(page, "/audit", "Audit trail")
    @template.parts.menu(page, "/dead-letters", "Dead letters", page.deadLetters())
  </nav>
  <main>
    <p id="offline" class="notice bad" role="alert" hidden>No answer from the server. This page may be out of date.</p>
    <div id="warnings" data-live>
      @template.parts.problems(problems = page.problems(), rebuild = page.health().rebuild().orElse(null))
      @for(String warning : page.warnings())
        <p class="notice warn">${warning}</p>
      @endfor
    </div>
    ${content}
  </main>
  <dialog id="ask" aria-labelledby="ask-title">
    <form>
      <h2 id="ask-title"></h2>
      <label data-when="from">Start at <input name="from" type="datetime-local"><small>Empty: after the latest point.</small></label>
      <label data-when="for">For
        <select name="for">
          <option value="1h">1 hour</option>
          <option value="8h">8 hours</option>
          <option value="1d">1 day</option>
          <option value="7d">7 days</option>
        </select>
      </label>
      <label data-when="panel">Panel <input name="panel" autocomplete="off"></label>
      <label data-when="thickness">Thickness, mm <input name="thickness" data-unit="mm" inputmode="decimal" autocomplete="off"></label>
      <label>Reason <input name="reason" maxlength="2000" autocomplete="off"></label>
      @template.parts.who(page)
      <ul id="ask-changes" hidden></ul>
        <output></output>
      <div class="row">
        <button class="primary" type="submit">Confirm</button>
        <button type="button" data-close>Cancel</button>
      </div>
    </form>
  </dialog>
  <p id="toast" role="status" hidden></p>
</body>
</html>
