@import dev.foamline.schemas.Verdict
@import dev.foamline.services.readmodel.views.LineStatus
@import dev.foamline.services.readmodel.views.PlantCounts
@import dev.foamline.services.readmodel.views.SetupStep
@import dev.foamline.services.web.console.AlertGroup
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param PlantCounts counts
@param List<LineStatus> lines
@param List<AlertGroup> groups
@template.parts.layout(page = page, title = "Overview", content = @`
  !{List<SetupStep> steps = page.services().setupSteps();}
  <div id="plant" data-live>
    @if(SetupStep.areNeededOnesDone(steps) || lines.stream().anyMatch(line -> !line.recent().isEmpty()))
      <h1 class="unseen">Overview</h1>
      @if(!SetupStep.areNeededOnesDone(steps))<p class="notice warn">No panel can be released until the <a href="/setup">checklist</a> is done.</p>@endif
      <div id="totals" class="tiles" data-live>
        <a class="${counts.openAlerts() > 0 ? "bad" : null}" href="/alerts"><b>${PageContext.number(counts.openAlerts())}</b>Open alerts</a>
        <a class="${counts.held() > 0 ? "bad" : null}" href="/panels?disposition=held"><b>${PageContext.number(counts.held())}</b>Panels held</a>
        <a href="/due"><b>${PageContext.number(counts.waiting())}</b>Waiting for a sample</a>
        <a href="/tests"><b>${PageContext.number(counts.runningTests())}</b>Tests running</a>
      </div>
      <div class="cards">
        @for(int i = 0; i < lines.size(); i++)
          !{LineStatus line = lines.get(i);}
          <section id="line-${i}" class="card line ${line.state()}" data-line="${line.id()}" data-live>
            <div class="heading">
              <h2><a href="${PageContext.address("/panels", "line", line.id())}">${line.id()}</a></h2>
              @template.parts.badge(line.state())
            </div>
            @if(line.latest().isPresent())
              !{Verdict latest = line.latest().get();}
              <p class="muted">${PageContext.joined(latest.getProduct(), "last panel " + page.time(latest.getMadeAt()))} @template.parts.simulated(latest.getSimulated())</p>
            @else
              <p class="muted">It has made no panel yet. Connect an agent to the line, or <a href="/upload?kind=panels">upload a list of panels</a>.</p>
            @endif
            @template.parts.lineSample(page, line)
            @template.parts.strip(line.recent())
            <p class="row">
              <a href="${PageContext.address("/panels", "line", line.id(), "disposition", "held")}"><b>${PageContext.number(line.held())}</b> held</a>
              <a href="${PageContext.address("/panels", "line", line.id(), "disposition", "waiting")}"><b>${PageContext.number(line.waiting())}</b> waiting</a>
              @if(line.doubts() > 0)<a href="/doubts"><b>${PageContext.number(line.doubts())}</b> in doubt</a>@endif
              @if(line.chartsOutOfControl() > 0)<a href="${PageContext.address("/charts", "line", line.id(), "status", "out-of-control")}"><b>${line.chartsOutOfControl()}</b> out of control</a>@endif
              <a href="${PageContext.address("/alerts", "line", line.id())}">${PageContext.count(line.openAlerts(), "open alert")}</a>
            </p>
          </section>
        @endfor
      </div>
      <p class="muted key">Each bar is one of a line's last 48 panels: <i class="released"></i> released <i class="waiting"></i> waiting <i class="held"></i> held <i class="scrapped"></i> scrapped. A tall bar was tested.</p>
      <h2>Alerts</h2>
      <div id="inbox" data-live>@template.parts.groups(page, groups)</div>
    @else
      <h1>Welcome to Foamline</h1>
      <p class="lead">Three steps take you to your first verdict on a panel.</p>
      @template.parts.checklist(page, steps)
    @endif
  </div>
`)
