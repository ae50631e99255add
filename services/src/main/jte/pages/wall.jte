@import dev.foamline.schemas.Alert
@import dev.foamline.schemas.Verdict
@import dev.foamline.services.plant.ShiftCalendar
@import dev.foamline.services.readmodel.history.ProductionCounts
@import dev.foamline.services.readmodel.views.DueTest
@import dev.foamline.services.readmodel.views.LineStatus
@import dev.foamline.services.web.console.ConsoleMenu
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param LineStatus line
@param ShiftCalendar.Period shift
@param ProductionCounts made
@param List<DueTest> due
@param List<Alert> alerts
<!DOCTYPE html>
<html lang="en">
<head>
  @template.parts.head(title = line.id())
  <link rel="stylesheet" href="/assets/wall.css">
</head>
<body class="wall" data-zone="${page.plant().zone().getId()}">
<main>
  <div id="state" class="banner ${line.state()}" data-live>
    <h1>${line.id()} <small>${line.latest().map(Verdict::getProduct).orElse("")}</small></h1>
    @template.parts.badge(line.state())
  </div>
  @template.parts.warnings(page)
  <div class="halves">
    <section id="sample" class="card" aria-label="Latest sample" data-live>
      @if(line.sample().isEmpty())<p class="lead">No sample has been tested yet.</p>@endif
      @template.parts.lineSample(page, line)
      @template.parts.strip(line.recent())
    </section>
    <section id="counts" aria-label="Panels and tests" data-live>
      <div class="tiles">
        <p class="${line.held() > 0 ? "bad" : null}"><b>${PageContext.number(line.held())}</b>Held</p>
        <p><b>${PageContext.number(line.waiting())}</b>Waiting</p>
        <p><b>${PageContext.number(made.made())}</b>Made ${shift.shift().equals(ShiftCalendar.WHOLE_DAY.getId()) ? "today" : "this shift"}</p>
      </div>
      <ul class="feed card">
        @for(Alert alert : alerts)
          <li>@template.parts.badge(alert.getState())<span><b>${alert.getPanel()}</b> ${page.say(alert.getMessage(), alert.getProduct())}</span></li>
        @endfor
        @for(DueTest test : due.stream().limit(5 - alerts.size()).toList())
          <li>@template.parts.badge(test.urgency())<span>${PageContext.joined(PageContext.title(test.what()), test.instrument() != null ? test.instrument() : test.product(), test.dueAt() == null ? null : "by " + page.time(test.dueAt()))}</span></li>
        @endfor
        @if(alerts.isEmpty() && due.isEmpty())<li>No alert, and no test is due.</li>@endif
      </ul>
    </section>
  </div>
</main>
<footer>
  <a href="/wall">All lines</a>
  <a id="help" href="${ConsoleMenu.manualFor(page.path())}">Help</a>
  @template.parts.pulse(page)
  <time id="clock"></time>
</footer>
</body>
</html>
