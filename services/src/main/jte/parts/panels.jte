@import dev.foamline.schemas.Verdict
@import dev.foamline.services.readmodel.views.AuditDescription
@import dev.foamline.services.readmodel.views.VerdictText
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@param PageContext page
@param List<Verdict> panels
@if(!panels.isEmpty())
  @if(page.mayOperate())
    <div class="row toolbar">
      <label class="check"><input type="checkbox" data-all> Tick all shown</label>
      <button data-ask="/api/panels/release" data-fields="cause action">Release</button>
      <button data-ask="/api/panels/hold" data-fields="cause action">Hold</button>
      <button data-ask="/api/panels/scrap" data-fields="cause action" class="danger">Scrap</button>
    </div>
  @endif
  <table>
    <thead><tr><th>Panel</th><th>Status</th><th>Own tests</th><th>Made</th><th>Line and product</th><th>Why</th></tr></thead>
    <tbody>
      @for(Verdict panel : panels)
        <tr data-key="${panel.getPanel()}">
          <th>
            <span class="pick">
              @if(page.mayOperate())<input type="checkbox" name="panels" value="${panel.getPanel()}" aria-label="Pick ${panel.getPanel()}">@endif
              <a href="${PageContext.link("panels", panel.getPanel())}">${panel.getPanel()}</a>
            </span>
          </th>
          <td>@template.parts.badge(panel.getDisposition())</td>
          <td>@template.parts.badge(panel.getVerdict())</td>
          <td class="time">${page.time(panel.getMadeAt())}</td>
          <td class="origin">${PageContext.joined(panel.getLine(), panel.getProduct())}</td>
          <td class="why">@if(panel.getDecidedBy() != null)<b>${panel.getDecidedBy()}:</b> @endif ${AuditDescription.withCodes(VerdictText.why(panel, page.units()), panel.getCause(), panel.getAction())}</td>
        </tr>
      @endfor
    </tbody>
  </table>
@endif
